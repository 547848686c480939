#include <fmt/core.h>

#include <algorithm>

#include "cli/tutor.hpp"
#include "cli/verb.hpp"

namespace krylab {
namespace {

/// Those that the student has worked on, or else the first.
std::vector<Exercise> begun(const Layout& layout) {
  const std::vector<Exercise> all = all_exercises(layout);
  std::vector<Exercise> chosen;
  for (const Exercise& exercise : all) {
    if (layout.is_handout() ? !is_untouched(exercise, exercise.file)
                            : Notebook::load(layout, exercise).is_checked) {
      chosen.push_back(exercise);
    }
  }
  if (chosen.empty() && !all.empty()) chosen.push_back(all.front());
  return chosen;
}

int check_one(const Layout& layout, const Exercise& exercise, const std::string& only) {
  const Report report = check_own(layout, exercise, only);
  const auto has_checks = [](const TaskReport& task) { return !task.checks.empty(); };
  if (report.compiled && std::none_of(report.tasks.begin(), report.tasks.end(), has_checks)) {
    throw std::invalid_argument(
        fmt::format("no check of {} has '{}' in its name.", exercise.id, only));
  }
  print_report(layout, exercise, report);
  std::fflush(stdout);
  return all_pass(report) ? done : fell_short;
}

int check_verb(const Arguments& arguments) {
  const Layout& layout = arguments.layout;
  if (arguments.has("EX")) {
    return check_one(layout, find_exercise(layout, arguments.word("EX")), arguments.word("--only"));
  }
  if (arguments.has("--only")) throw std::invalid_argument("--only needs an exercise to look in.");
  int status = done;
  for (const Exercise& exercise : begun(layout)) {
    if (Notebook::load(layout, exercise).is_done()) {
      fmt::print("{} {} passed, and has not changed since.\n", in_tone(Tone::good, "✓"),
                 exercise.id);
    } else {
      status = std::max(status, check_one(layout, exercise, ""));
      fmt::print("\n");
    }
  }
  return status;
}

const bool check_is_enrolled =
    enrol({"check",
           "Students",
           "Compile your file and run the visible checks",
           {{"EX", "EX", "02-cg, cg or 2 (every exercise that you have begun)"},
            {"--only", "TEXT", "Only the checks with this text in their name"}},
           {"check cg", "check cg --only iterates"},
           check_verb});

}  // namespace
}  // namespace krylab
