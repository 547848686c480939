#include <fmt/core.h>

#include <algorithm>

#include "cli/student/verbs.hpp"
#include "cli/support/terminal.hpp"
#include "common/output/lines.hpp"
#include "common/output/numbers.hpp"
#include "grader/student/progress.hpp"

namespace krylab {
namespace {

std::string state_of(const ProjectPaths& paths, const Exercise& exercise,
                     const Progress& progress) {
  if (is_untouched(exercise, exercise.file) || (!progress.is_checked && !paths.is_handout())) {
    return "not started";
  }
  if (!progress.is_current) return "changed; not checked yet";
  if (!progress.compiled) return "does not compile";
  return fmt::format("{} / {} visible points", points_text(progress.score),
                     points_text(progress.possible));
}

std::string next_step(const Exercise& exercise, const Progress& progress) {
  const std::string name = exercise.short_name();
  const std::string file = as_typed(exercise.folder / exercise.file);
  if (is_untouched(exercise, exercise.file) || !progress.is_checked) {
    return fmt::format("read {}, write {}, and run ./krylab check {}",
                       as_typed(exercise.folder / "README.md"), file, name);
  }
  if (!progress.is_current || !progress.compiled) return "./krylab check " + name;
  return fmt::format("the task '{}' in {}. Stuck? ./krylab hint {}", progress.next_task, file,
                     name);
}

int list_command(const Arguments& arguments) {
  const std::vector<Exercise> exercises = all_exercises(arguments.paths);
  const Exercise* current = current_exercise(arguments.paths, exercises);
  std::size_t title_width = 0;
  for (const Exercise& exercise : exercises)
    title_width = std::max(title_width, letters_in(exercise.title));
  std::string next;
  for (const Exercise& exercise : exercises) {
    const Progress progress = Progress::load(arguments.paths, exercise);
    const bool is_next = &exercise == current;
    if (is_next) next = next_step(exercise, progress);
    const std::string mark = progress.is_done() ? in_tone(Tone::good, "✓") : is_next ? "→" : " ";
    fmt::print("{} {:<21} {:<{}}  {}\n", mark, exercise.id, exercise.title, title_width,
               state_of(arguments.paths, exercise, progress));
  }
  fmt::print("\nNext: {}\n", next.empty()
                                 ? "all checks pass. Do the experiments with ./krylab run, "
                                   "and hand in with ./krylab submit."
                                 : next);
  return done;
}

}  // namespace

Verb list_verb() {
  return {
      "list", "Show the exercises, your progress and the next step", {}, {"list"}, list_command};
}

}  // namespace krylab
