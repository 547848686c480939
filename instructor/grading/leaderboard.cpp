#include "instructor/grading/leaderboard.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/text.hpp"
#include "grader/build/cache.hpp"
#include "grader/build/load_registry.hpp"
#include "grader/judging/recorder.hpp"
#include "grader/system/digest.hpp"
#include "instructor/grading/stopwatch.hpp"
#include "plots/charts/charts.hpp"
#include "plots/gnuplot/draw.hpp"
#include "plots/timing/describe_machine.hpp"

namespace krylab {
namespace {

/// The speed-ups of our own solutions on this machine, measured once.
std::vector<ReferenceLine> solutions_speeds(const ProjectPaths& paths, const Exercise& exercise) {
  std::vector<ReferenceLine> lines{{"plain solution", 1}};
  if (!exercise.is_marked_by_speed()) return lines;
  const std::string key = digest({fingerprint_of(Toolchain(paths), exercise), describe_machine(),
                                  read_file(exercise.internal / "exercise.toml")});
  const fs::path file = cached(paths, exercise.id + "-speeds-" + key, [&](const fs::path& draft) {
    const Sandbox unconfined;
    const Stopwatch stopwatch(paths, exercise, unconfined);
    Message speedups;
    speedups.set("model solution",
                 stopwatch.time(read_text(exercise.reference / exercise.file)).speedup);
    speedups.set("tuned path", stopwatch.time(load_registry(paths, "tuned")).speedup);
    write_file(draft, speedups.encode());
  });
  const Message speedups = Message::decode(read_file(file));
  for (const std::string& name : speedups.names()) {
    if (speedups.number(name) > 0) lines.push_back({name, speedups.number(name)});
  }
  return lines;
}

}  // namespace

std::string leaderboard_section(const ProjectPaths& paths, const ExerciseResults& results,
                                bool named) {
  const Exercise& exercise = results.exercise();
  std::vector<Bar> bars;
  std::size_t left_out = 0;
  for (const Submission& submission : results.submissions()) {
    const std::optional<SubmissionReport> report = results.load(submission.student).report;
    if (!report || !report->speed || report->speed->speedup == 0) {
      ++left_out;
      continue;
    }
    bars.push_back({.label = submission.name.empty() ? submission.student : submission.name,
                    .value = report->speed->speedup,
                    .note = report->speed->settled ? "" : "noisy"});
  }
  const std::string heading = element("h2", "Speed");
  if (bars.empty())
    return heading + element("p", "No submission passed every check, so none was timed.");
  std::stable_sort(bars.begin(), bars.end(),
                   [](const Bar& a, const Bar& b) { return a.value > b.value; });
  for (std::size_t rank = 1; rank <= bars.size() && !named; ++rank)
    bars[rank - 1].label = text('#', rank);
  draw(bar_figure("leaderboard", text(exercise.id, " on ", exercise.timing->problem),
                  "speed relative to the plain solution (higher is faster)", bars,
                  solutions_speeds(paths, exercise)),
       results.folder());
  const std::string caption = text(
      "Each submission that passed every check took turns with the plain "
      "solution, on fresh right-hand sides, and every answer was verified. The best times "
      "are compared, set-up included. Not timed: ",
      left_out, ". Machine: ", describe_machine(), ".");
  return heading + captioned(image(exercise.id + "/leaderboard.svg",
                                   "Each submission's speed beside the solution's"),
                             escape_markup(caption));
}

}  // namespace krylab
