#include "common/files.hpp"
#include "grader/course/variants.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("a new exercise verifies at once and verify can fail" * slow()) {
  const CourseCopy course;
  require_status(0, course.krylab({"new-exercise", "40-heavy-ball"}));
  CHECK(contains(require_status(0, course.krylab({"verify", "heavy-ball"})).out, "Verified."));
  CHECK(contains(require_status(2, course.krylab({"new-exercise", "heavy-ball"})).err, "clash"));

  const fs::path variants = course.root() / "reference/40-heavy-ball/variants.toml";
  write_file(variants, read_text(variants) + R"(
[[mistake]]
name = "harmless"
task = "heavy-ball"
explanation = ""
hint = ""
edits = [["x += p;", "x = p + x;"]]

[[alternative]]
name = "harmful"
edits = [["0.1", "0.2"]]
)");
  const Output output = require_status(1, course.krylab({"verify", "40"}));
  CHECK(contains(output.out, "the mistake harmless loses no points"));
  CHECK(contains(output.out, "the alternative harmful loses points"));
}

TEST_CASE("most mutants of a new exercise are led to their lines and survivors need a reason" *
          slow()) {
  const CourseCopy course;
  require_status(0, course.krylab({"new-exercise", "40-heavy-ball"}));
  write_file(course.root() / "reference/40-heavy-ball/survivors.toml", R"(format = 1
[[equivalent]]
reason = "A test."
mutants = ["solve_heavy_ball: drop x += p;"]
)");
  const fs::path solution = course.root() / "reference/40-heavy-ball/heavy_ball.cpp";
  write_file(solution, apply_edit(read_text(solution), {"p.fill(0);", "p.fill(0); t.fill(0);"}));
  const std::string out = require_status(1, course.krylab({"verify", "40", "--mutate"})).out;
  CHECK(contains(out, "full marks for \"solve_heavy_ball: drop t.fill(0);\""));
  CHECK(contains(out, "lists \"solve_heavy_ball: drop x += p;\", which is no survivor"));
  const std::string before_share = "Findings: ";
  CHECK(std::stoi(out.substr(out.find(before_share) + before_share.size())) > 50);
}

TEST_CASE("a name that cannot be an exercise is refused") {
  const CourseCopy course;
  for (const char* name : {"../escape", "Two Words", "7", "main", "jacobi", "02-again"}) {
    INFO(name);
    CHECK(course.krylab({"new-exercise", name}).status == 2);
  }
}

TEST_CASE("a number that two exercises share is refused and their names still work") {
  const CourseCopy course;
  for (const char* top : {"exercises", "reference"})
    fs::rename(course.root() / top / "13-algebraic-multigrid", course.root() / top / "12-own");
  CHECK(contains(require_status(2, course.krylab({"hint", "12"})).err, "12-gmres or 12-own"));
  CHECK(contains(require_status(2, course.krylab({"sheets", "--through", "12", "--out", "a"})).err,
                 "Give the whole name"));
  require_status(0, course.krylab({"sheets", "--through", "12-own", "--no-pdf", "--out", "a"}));
}
