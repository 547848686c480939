#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <thread>

#include "cli/student/print_report.hpp"
#include "cli/student/verbs.hpp"
#include "cli/support/terminal.hpp"
#include "common/text.hpp"
#include "grader/student/own_check.hpp"

namespace krylab {
namespace {

using namespace std::chrono_literals;

fs::file_time_type saved_at(const Exercise& exercise) {
  std::error_code absent;  // for a moment, while some editors save
  return fs::last_write_time(exercise.folder / exercise.file, absent);
}

void show(const ProjectPaths& paths, const Exercise& exercise) {
  if (isatty(STDOUT_FILENO) != 0) fmt::print("\033[2J\033[H");
  fmt::print("{}\n", in_tone(Tone::quiet, text("Compiling and checking ", exercise.file, "…")));
  std::fflush(stdout);
  try {
    print_report(paths, exercise, check_own(paths, exercise));
  } catch (const std::invalid_argument& error) {
    fmt::print("{}\n", error.what());
  }
  fmt::print("{}\n", in_tone(Tone::quiet, "Save your file to check again. Ctrl-C ends this."));
  std::fflush(stdout);
}

int watch_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  const std::vector<Exercise> exercises =
      arguments.has("EX") ? std::vector{find_exercise(paths, arguments.string("EX"))}
                          : all_exercises(paths);
  std::vector<fs::file_time_type> seen;
  seen.reserve(exercises.size());
  for (const Exercise& exercise : exercises) seen.push_back(saved_at(exercise));
  const Exercise* first = current_exercise(paths, exercises);
  show(paths, first != nullptr ? *first : exercises.at(0));
  while (true) {
    std::this_thread::sleep_for(150ms);
    for (std::size_t k = 0; k < exercises.size(); ++k) {
      const fs::file_time_type now = saved_at(exercises[k]);
      if (now == fs::file_time_type::min() || std::exchange(seen[k], now) == now) continue;
      show(paths, exercises[k]);
    }
  }
}

}  // namespace

Verb watch_verb() {
  return {"watch",
          "Check an exercise whenever you save its file",
          {{"EX", "EX", text(exercise_help, " (all of them)")}},
          {"watch"},
          watch_command};
}

}  // namespace krylab
