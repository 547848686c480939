#include "instructor/grading/class_timing.hpp"

#include <iostream>
#include <map>

#include "common/encoding.hpp"
#include "common/text.hpp"
#include "instructor/grading/speed_points.hpp"
#include "instructor/grading/stopwatch.hpp"

namespace krylab {
namespace {

bool awaits_timing(const StoredResult& result) {
  return result.report && all_pass(*result.report) &&
         !(result.report->speed && result.report->speed->settled);
}

Speed time_or_fault(const Stopwatch& stopwatch, const std::string& source) {
  try {
    return stopwatch.time(source);
  } catch (const std::runtime_error& error) {
    return {.settled = false, .note = printable(error.what())};
  }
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
      by_key[result.key] = time_or_fault(stopwatch, results.source(waiting[k]));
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
  return {text("The machine was too disturbed to time ", unsettled, " of the submissions",
               exercise.is_marked_by_speed() ? ", which have no mark yet" : "",
               ". Run the same command again when it is quiet.")};
}

}  // namespace krylab
