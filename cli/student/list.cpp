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

std::string next_step(const ProjectPaths& paths, const Exercise& exercise,
                      const Progress& progress) {
  const std::string name = exercise.short_name();
  const std::string file = as_typed(exercise.folder / exercise.file);
  if (is_untouched(exercise, exercise.file) || !progress.is_checked) {
    const fs::path page = paths.root / sheets_folder / (exercise.id + ".html");
    return fmt::format(
        "read {}, write {}, and run ./krylab check {}",
        as_typed(paths.is_handout() && fs::exists(page) ? page : exercise.folder / "README.md"),
        file, name);
  }
  if (!progress.is_current || !progress.compiled) return "./krylab check " + name;
  return fmt::format("the task '{}' in {}. Stuck? ./krylab hint {}", progress.next_task, file,
                     name);
}

struct Row {
  std::string mark;
  std::string id;
  std::string title;
  std::string state;
};

/// A title that would make its row wider than a small terminal goes on in the next line.
void print_rows(const std::vector<Row>& rows) {
  constexpr std::size_t screen = 80, gaps = 6, least_for_titles = 20;
  const auto widest = [&rows](std::string Row::*column) {
    std::size_t width = 0;
    for (const Row& row : rows) width = std::max(width, letters_in(row.*column));
    return width;
  };
  const std::size_t others =
      std::min(gaps + widest(&Row::id) + widest(&Row::state), screen - least_for_titles);
  const std::size_t room = std::min(widest(&Row::title), screen - others);
  for (const Row& row : rows) {
    const Strings lines = wrapped(row.title, room);
    fmt::print("{} {:<{}}  {:<{}}  {}\n", row.mark, row.id, widest(&Row::id),
               lines.empty() ? "" : lines[0], room, row.state);
    for (std::size_t k = 1; k < lines.size(); ++k)
      fmt::print("{:{}}{}\n", "", widest(&Row::id) + 4, lines[k]);
  }
}

int list_command(const Arguments& arguments) {
  const std::vector<Exercise> exercises = all_exercises(arguments.paths);
  const Exercise* current = current_exercise(arguments.paths, exercises);
  std::vector<Row> rows;
  std::string next;
  for (const Exercise& exercise : exercises) {
    const Progress progress = Progress::load(arguments.paths, exercise);
    const bool is_next = &exercise == current;
    if (is_next) next = next_step(arguments.paths, exercise, progress);
    rows.push_back({progress.is_done() ? in_tone(Tone::good, "✓")
                    : is_next          ? "→"
                                       : " ",
                    exercise.id, exercise.title, state_of(arguments.paths, exercise, progress)});
  }
  print_rows(rows);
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
