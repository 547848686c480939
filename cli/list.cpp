#include <fmt/core.h>

#include "cli/tutor.hpp"
#include "cli/verb.hpp"

namespace krylab {
namespace {

std::string state_of(const Layout& layout, const Exercise& exercise, const Notebook& book) {
  if (is_untouched(exercise, exercise.file) || (!book.is_checked && !layout.is_handout())) {
    return "not started";
  }
  if (!book.is_current) return "changed; not checked yet";
  if (!book.compiled) return "does not compile";
  return fmt::format("{:g} / {:g} visible points", book.score, book.possible);
}

std::string next_step(const Exercise& exercise, const Notebook& book) {
  const std::string name = exercise.short_name();
  const std::string file = as_typed(exercise.folder / exercise.file);
  if (is_untouched(exercise, exercise.file) || !book.is_checked) {
    return fmt::format("read {}, write {}, and run ./krylab check {}",
                       as_typed(exercise.folder / "README.md"), file, name);
  }
  if (!book.is_current || !book.compiled) return "./krylab check " + name;
  return fmt::format("the task '{}' in {}. Stuck? ./krylab hint {}", book.next_task, file, name);
}

int list_verb(const Arguments& arguments) {
  const std::vector<Exercise> exercises = all_exercises(arguments.layout);
  const Exercise* current = current_exercise(arguments.layout, exercises);
  std::string next;
  for (const Exercise& exercise : exercises) {
    const Notebook book = Notebook::load(arguments.layout, exercise);
    const bool is_next = &exercise == current;
    if (is_next) next = next_step(exercise, book);
    const std::string mark = book.is_done() ? in_tone(Tone::good, "✓") : is_next ? "→" : " ";
    fmt::print("{} {:<21} {:<42} {}\n", mark, exercise.id, exercise.title,
               state_of(arguments.layout, exercise, book));
  }
  fmt::print("\nNext: {}\n", next.empty()
                                 ? "all checks pass. Do the experiments with ./krylab run, "
                                   "and hand in with ./krylab submit."
                                 : next);
  return done;
}

const bool list_is_enrolled = enrol({"list",
                                     "Students",
                                     "Show the exercises, your progress and the next step",
                                     {},
                                     {"list"},
                                     list_verb});

}  // namespace
}  // namespace krylab
