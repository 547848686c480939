#include "instructor/grading/class_timing.hpp"

#include <algorithm>
#include <iostream>
#include <map>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "grader/build/cache.hpp"
#include "grader/build/load_registry.hpp"
#include "grader/judging/recording.hpp"
#include "grader/system/digest.hpp"
#include "instructor/grading/stopwatch.hpp"
#include "plots/charts/charts.hpp"
#include "plots/gnuplot/draw.hpp"

namespace krylab {
namespace {

bool awaits_timing(const StoredResult& result) {
  return result.report && deserves_timing(*result.report) &&
         !(result.report->speed && result.report->speed->settled);
}

/// The speed-ups of our own solutions on this machine, measured once.
std::vector<ReferenceLine> landmarks(const ProjectPaths& paths, const Exercise& exercise) {
  std::vector<ReferenceLine> marks{{"plain solution", 1}};
  if (!exercise.is_marked_by_speed()) return marks;
  const std::string key = digest({fingerprint_of(Toolchain(paths), exercise), describe_machine()});
  const fs::path file =
      cached(paths, exercise.id + "-landmarks-" + key, [&](const fs::path& draft) {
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
    if (speedups.number(name) > 0) marks.push_back({name, speedups.number(name)});
  }
  return marks;
}

}  // namespace

std::vector<std::string> time_class(const ProjectPaths& paths, const ExerciseResults& results,
                                    const Sandbox& sandbox) {
  const Exercise& exercise = results.exercise();
  std::vector<std::string> waiting;
  std::map<std::string, Speed> by_key;  // the same source gets the same timing
  for (const Submission& submission : results.submissions()) {
    const StoredResult result = results.load(submission.student);
    if (awaits_timing(result)) {
      waiting.push_back(submission.student);
    } else if (result.report && result.report->speed) {
      by_key[result.key] = *result.report->speed;
    }
  }
  if (waiting.empty()) return {};

  const Stopwatch stopwatch(paths, exercise, sandbox);
  std::size_t unsettled = 0;
  for (std::size_t k = 0; k < waiting.size(); ++k) {
    std::cerr << text("timing ", k + 1, " of ", waiting.size(), '\n');
    StoredResult result = results.load(waiting[k]);
    if (!by_key.contains(result.key))
      by_key[result.key] = stopwatch.time(results.source(waiting[k]));
    const Speed& speed = by_key[result.key];
    award(exercise, speed, *result.report);
    if (exercise.is_marked_by_speed()) {
      result.submission.status = speed.settled ? SubmissionStatus::graded : SubmissionStatus::fault;
      result.submission.reason = speed.settled ? "" : speed.note;
    }
    results.store(result);
    unsettled += speed.settled ? 0 : 1;
  }
  if (unsettled == 0) return {};
  return {text("The machine was too noisy to time ", unsettled, " of the submissions",
               exercise.is_marked_by_speed() ? ", which have no mark yet" : "",
               ". Run the same command again when it is quiet.")};
}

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
  if (bars.empty())
    return "<h2>Speed</h2>\n<p>No submission passed every check, so none was timed.</p>\n";
  std::stable_sort(bars.begin(), bars.end(),
                   [](const Bar& a, const Bar& b) { return a.value > b.value; });
  for (std::size_t rank = 1; rank <= bars.size() && !named; ++rank)
    bars[rank - 1].label = text('#', rank);
  draw(bar_figure("leaderboard", text(exercise.id, " on ", exercise.timing->problem),
                  "speed relative to the plain solution (higher is faster)", bars,
                  landmarks(paths, exercise)),
       results.folder());
  return text("<h2>Speed</h2>\n<figure><img src=\"", exercise.id,
              "/leaderboard.svg\" alt=\"Each submission's speed beside the solution's\">\n",
              "<figcaption>Each submission that passed every check took turns with the plain "
              "solution, on fresh right-hand sides, and every answer was verified. The best times "
              "are compared, set-up included. Not timed: ",
              left_out, ". Machine: ", escape_markup(describe_machine()),
              ".</figcaption></figure>\n");
}

}  // namespace krylab
