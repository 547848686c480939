#include "grader/build/merged_source.hpp"
#include "grader/judging/examiner.hpp"
#include "tests/support/classroom.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

const std::string small_solution = R"(#include <cmath>
namespace n {
struct Box {
  int size() const { return 1; }  // a } in a comment
};
const char* name(int k) {
  if (k > 0) { return "}"; }
  return "{";
}
}
)";

bool merges(const std::string& part, const std::string& by) {
  return can_merge(small_solution, edited(small_solution, part, by));
}

std::vector<VariantWorker> workers_for(const Strings& sources) {
  std::vector<Variant> variants;
  for (const std::string& source : sources) variants.push_back({.source = source});
  return build_variants(Toolchain(paths()), cg_exercise(), cg_solution(), variants);
}

std::string all_said(const SubmissionReport& report) {
  std::string said = text(report.score);
  for (const TaskReport& task : report.tasks) {
    said += '\n' + task.diagnosis.value_or(Diagnosis()).name;
    for (const CheckReport& check : task.checks) said += text('\n', check.passed, check.feedback);
  }
  return said;
}

}  // namespace

TEST_CASE("a variant is merged if it changes nothing but the bodies of functions") {
  CHECK(merges("return 1;", "return 2;"));
  CHECK(merges("return \"{\";", "return \"}}\";"));
  CHECK_FALSE(merges("int k)", "long k)"));
  CHECK_FALSE(merges("<cmath>", "<cstdlib>"));
  CHECK_FALSE(merges("struct Box {", "struct Box { int more() { return 0; }"));
  CHECK_FALSE(merges("return 1;", "\n#define k 0\nreturn 1;"));
}

TEST_CASE("nearly all known mistakes are compiled together") {
  for (const Exercise& exercise : all_exercises(paths())) {
    const Variants variants = read_variants(exercise);
    std::size_t alone = 0;
    for (const Variant& mistake : variants.mistakes)
      alone += can_merge(variants.solution, mistake.source) ? 0 : 1;
    INFO(exercise.id);
    CHECK(alone <= 3);
  }
}

TEST_CASE("a merged variant gets the very report that it gets as a submission" * slow()) {
  const Strings sources{cg_forgetful(),
                        edited(cg_solution(), "p = r;", "p = r;\n\nx[b.size()] = 1;"),
                        edited(cg_solution(), "x += alpha * z;", "x -= alpha * z;"),
                        cg_with("helper();", "static void helper() {}")};
  const std::vector<VariantWorker> workers = workers_for(sources);
  CHECK(workers[1].program == workers[0].program);
  CHECK(workers[2].program == workers[0].program);
  CHECK(workers[3].program != workers[0].program);

  const Sandbox unconfined;
  const Examiner examiner(paths(), cg_exercise(), unconfined, std::nullopt);
  for (std::size_t k = 0; k < sources.size(); ++k) {
    CHECK(all_said(examiner.examine_variant(sources[k], workers[k], {})) ==
          all_said(examiner.examine(sources[k])));
  }
}

TEST_CASE("a variant that does not compile is named and leaves the others" * slow()) {
  const auto workers =
      workers_for({cg_forgetful(), edited(cg_solution(), "r + beta", "r + betta")});
  CHECK(fs::exists(workers[0].program));
  CHECK(workers[1].program.empty());
  CHECK(contains(workers[1].error, "betta"));
}
