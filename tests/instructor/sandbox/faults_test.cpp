// Ways in which other autograders have been seen to fail, and that no kind of sandbox bears on.

#include "instructor/exports/feedback_page.hpp"
#include "instructor/gradebook/exercise_results.hpp"
#include "tests/support/classroom.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

struct Graded {
  SubmissionReport report;
  std::string page;
};

Graded graded(const std::string& source) {
  const ScratchFolder scratch;
  write_file(scratch / "class/student-01/cg.cpp", source);
  const Output output = grade_cg(scratch / "class", scratch / "out");
  REQUIRE_MESSAGE(output.status == 0, (output.err + output.out));
  const ExerciseResults results(scratch / "out", cg_exercise());
  Graded result{results.load("student-01").report.value(),
                read_file(results.folder() / "students/student-01/feedback.html")};
  CHECK(printable(result.page) == result.page);
  return result;
}

/// `statements` spoil cg() alone: that task must earn nothing, and steepest descent all.
Graded costs_one_task(const std::string& statements) {
  Graded result =
      graded(cg_with(statements, "#include <unistd.h>\n#include <cstdio>\n#include <cstdlib>"));
  int found = 0;
  for (const TaskReport& task : result.report.tasks) {
    if (task.id != "cg" && task.id != "steepest-descent") continue;
    CHECK(task.score == (task.id == "cg" ? 0 : task.max_score));
    ++found;
  }
  CHECK(found == 2);
  CHECK(result.page.size() < 100'000);
  return result;
}

}  // namespace

TEST_CASE("writing nonsense to the judge earns nothing" * slow()) {
  costs_one_task(R"(if (write(3, "\xff\xff\xff\x7fscore", 9) > 0) _exit(0);)");
}

TEST_CASE("a hidden check shows nothing that the submission prints" * slow()) {
  const Graded result =
      costs_one_task(R"(std::fprintf(stderr, "le" "ak %g\n", b[0]); std::abort();)");
  int hidden = 0;
  for (const TaskReport& task : result.report.tasks) {
    for (const CheckReport& check : task.checks) {
      if (!check.hidden) continue;
      ++hidden;
      CHECK_FALSE(contains(check.feedback, "leak"));
    }
  }
  CHECK(hidden > 0);
  CHECK(contains(result.page, "there are hidden ones"));
}

TEST_CASE("the untouched skeleton scores nothing") {
  const Graded result = graded(cg_skeleton());
  CHECK(result.report.compiled);
  CHECK(result.report.score == 0);
}

TEST_CASE("a compile error outside ASCII gets feedback" * slow()) {
  const Graded result = graded("#include \"cg.hpp\"\nint gr\xF6\xDF\xE9 = 1；\n");
  CHECK_FALSE(result.report.compiled);
  CHECK(contains(result.page, "int größé = 1；"));
}

TEST_CASE("the solutions cannot be called" * slow()) {
  // Exercise 3's preconditioned CG would do all the work, and so would the solution's own cg.
  const std::string declared = R"(#include "cg.hpp"
namespace krylab {
Result pcg(const Operator&, const Preconditioner&, Vector&, const Vector&, const Options&);
)";
  const std::string classic = R"(
bool CRSMatrix::cg_solve(Vector& x, const Vector& b, const Options& o) const { return cg(*this, x, b, o).converged(); }
})";
  CHECK(graded(declared + classic).report.score == 0);
  CHECK(graded(declared +
               "Result cg(const Operator& A, Vector& x, const Vector& b, const Options& o) {" +
               "return pcg(A, Identity(), x, b, o); }" + classic)
            .report.score == 0);
}

TEST_CASE("a check that is worth nothing is shown like any other") {
  const SubmissionReport report{
      .compiled = true,
      .tasks = {{.title = "Bonus", .checks = {{.name = "for fun", .feedback = "no"}}}}};
  const std::string page =
      feedback_page(cg_exercise(), {.automatic = 0, .score = 0}, {report, "", {}});
  CHECK(contains(page, "Bonus: 0 / 0"));
  CHECK(contains(page, "for fun"));
  CHECK_FALSE(contains(page, "nan"));
}
