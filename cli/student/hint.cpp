#include <fmt/core.h>

#include <algorithm>

#include "cli/student/print_report.hpp"
#include "cli/student/verbs.hpp"
#include "cli/support/terminal.hpp"
#include "common/text.hpp"
#include "grader/student/own_check.hpp"

namespace krylab {
namespace {

void name_other_tasks(const Exercise& exercise, const Task& task) {
  Strings others;
  for (const Task& other : exercise.tasks) {
    if (other.id != task.id && !other.hints.empty()) others.push_back(other.id);
  }
  if (!others.empty())
    fmt::print("For another task's hints, add --task and one of: {}.\n", join(others, ", "));
}

int hint_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  const Exercise exercise = find_exercise(paths, arguments.string("EX"));
  Progress progress = Progress::load(paths, exercise);
  if (!arguments.has("--task") && (!progress.is_current || !progress.compiled)) {
    const SubmissionReport report = check_own(paths, exercise);
    if (!report.compiled) {
      print_report(paths, exercise, report);
      return done;
    }
    progress = Progress::load(paths, exercise);
  }
  const std::string last = exercise.speed_task();
  const std::string id =
      arguments.string("--task", progress.next_task.empty() ? last : progress.next_task);
  if (id.empty()) {
    fmt::print("Every visible check passes. For a task's hints anyway, add --task NAME.\n");
    return done;
  }
  const Task& task = exercise.task(id);
  std::size_t& shown = progress.hints_shown[id];
  shown = std::min(shown + 1, task.hints.size());
  fmt::print("{}\n", in_tone(Tone::strong, task.title));
  for (std::size_t k = 0; k < shown; ++k) {
    fmt::print("  {}.{}", k + 1, indented(task.hints[k], 5).substr(4));
  }
  fmt::print("{}\n", shown < task.hints.size()
                         ? text("Ask again for hint ", shown + 1, " of ", task.hints.size(), ".")
                         : "There are no more hints for this task.");
  if (shown == task.hints.size()) name_other_tasks(exercise, task);
  progress.save(paths, exercise);
  return done;
}

}  // namespace

Verb hint_verb() {
  return {"hint",
          "Give one more hint for the first task that does not pass",
          {{"EX", "EX", exercise_help, true},
           {"--task", "NAME", "Another task, as the sheet names it"}},
          {"hint {exercise}", "{01-stationary: hint stationary --task sweep}"},
          hint_command};
}

}  // namespace krylab
