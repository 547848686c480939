#include "common/files.hpp"
#include "common/problems.hpp"
#include "grader/build/timed_builds.hpp"
#include "grader/course/variants.hpp"
#include "grader/judging/examiner.hpp"
#include "instructor/speed/speed_points.hpp"
#include "instructor/speed/stopwatch.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

const SpeedPlan plan{.task = "speed", .bands = {{1.5, 0.5}, {3, 1}}};

Timing taking(std::vector<double> seconds) {
  return {.seconds = std::move(seconds)};
}

}  // namespace

TEST_CASE("speed earns the share of the highest band that it reaches") {
  Exercise exercise{.tasks = {{"right", "", 4}, {"speed", "", 10}}, .timing = plan};
  SubmissionReport report = empty_report(exercise, "");
  for (const auto& [speedup, points] : {std::pair{1.49, 0}, {2.0, 5}, {9.0, 10}, {1.5, 5}}) {
    award(exercise, {.speedup = speedup}, report);
    CHECK(report.score == points);
  }
  award(exercise, {.speedup = 9, .settled = false}, report);
  CHECK(report.score == 0);
}

TEST_CASE("noise is reported when it could change the band") {
  const Timing calm = taking({1, 1.01, 1.05});
  const Timing noisy = taking({1, 1.4, 2});
  CHECK(compare_times(plan, calm, taking({0.6, 0.6, 5})).settled);
  CHECK_FALSE(compare_times(plan, noisy, taking({0.6, 0.6, 0.6})).settled);
  CHECK(compare_times(plan, noisy, taking({0.1, 0.1, 0.1})).settled);
}

TEST_CASE("a quick wrong answer gets no speed and a killed one no verdict" * slow()) {
  const Exercise exercise = find_exercise(paths(), "cg");
  const std::string solution = read_text(exercise.reference / exercise.file);
  const Sandbox unconfined;
  const TimedBuilds builds(paths(), {exercise}, Implementation::reference);
  const System system = make_problem(exercise.timing->problem);
  const Stopwatch stopwatch{*exercise.timing, system, builds.own_worker(), unconfined};
  const auto time = [&](const std::string& source) {
    return stopwatch.time(builds.with_file(exercise, source, unconfined)->worker());
  };
  const Speed cheat =
      time(apply_edit(solution, {"Result cg(", "*", "return {Status::converged, 1, {1, 0}};"}));
  CHECK(cheat.speedup == 0);
  CHECK(contains(cheat.note, "wrong answer"));
  CHECK(stopwatch.time(builds.own_worker()).speedup > 0);
  const std::string killed =
      apply_edit(solution, {"Result cg(", "*", "std::raise(SIGKILL);\nreturn {};"});
  CHECK_THROWS_WITH(time("#include <csignal>\n" + killed),
                    "The process that was being timed was killed.");
}
