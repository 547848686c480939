#include <fmt/core.h>

#include <algorithm>

#include "cli/student/print_report.hpp"
#include "cli/student/verbs.hpp"
#include "cli/support/terminal.hpp"
#include "common/text.hpp"
#include "grader/build/allowed_headers.hpp"
#include "grader/student/own_check.hpp"

namespace krylab {
namespace {

/// Those that the student has worked on, or else the first.
std::vector<Exercise> begun(const ProjectPaths& paths) {
  const std::vector<Exercise> all = all_exercises(paths);
  std::vector<Exercise> chosen;
  for (const Exercise& exercise : all) {
    if (is_begun(paths, exercise)) chosen.push_back(exercise);
  }
  if (chosen.empty() && !all.empty()) chosen.push_back(all.front());
  return chosen;
}

int check_one(const ProjectPaths& paths, const Exercise& exercise, const std::string& only) {
  const SubmissionReport report = check_own(paths, exercise, only);
  const auto has_checks = [](const TaskReport& task) { return !task.checks.empty(); };
  if (report.compiled && std::none_of(report.tasks.begin(), report.tasks.end(), has_checks)) {
    throw std::invalid_argument(
        fmt::format("no check of {} has '{}' in its name.", exercise.id, only));
  }
  print_report(paths, exercise, report);
  std::fflush(stdout);
  return all_pass(report) ? done : failed;
}

int check_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  require_original_library(paths);
  if (arguments.has("EX")) {
    return check_one(paths, find_exercise(paths, arguments.string("EX")),
                     arguments.string("--only"));
  }
  if (arguments.has("--only")) throw std::invalid_argument("--only needs an exercise to look in.");
  int status = done;
  for (const Exercise& exercise : begun(paths)) {
    if (Progress::load(paths, exercise).is_done()) {
      fmt::print("{} {} passed, and has not changed since.\n", in_tone(Tone::good, "✓"),
                 exercise.id);
    } else {
      status = std::max(status, check_one(paths, exercise, ""));
      fmt::print("\n");
    }
  }
  return status;
}

}  // namespace

Verb check_verb() {
  return {"check",
          "Compile your file and run the visible checks",
          {{"EX", "EX", text(exercise_help, " (all that you have begun)")},
           {"--only", "TEXT", "Only the checks with this text in their name"}},
          {"check {exercise}", "check {exercise} --only iterates"},
          check_command};
}

}  // namespace krylab
