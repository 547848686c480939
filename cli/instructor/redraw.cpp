#include <fmt/core.h>

#include "cli/instructor/verbs.hpp"
#include "cli/support/terminal.hpp"
#include "common/files.hpp"
#include "grader/system/scratch_folder.hpp"
#include "instructor/authoring/sheet_figures.hpp"
#include "plots/gnuplot/draw.hpp"

namespace krylab {
namespace {

constexpr double size_on_a_sheet = 0.72;

void redraw_sheet(const ProjectPaths& paths, const Exercise& exercise) {
  const ScratchFolder scratch;
  const std::vector<Figure> figures = sheet_figures(paths, exercise);
  Strings others = figures_on_sheet(exercise);
  for (const Figure& figure : figures) {
    draw(figure, scratch.path(), size_on_a_sheet);
    const std::string picture = read_file(scratch / (figure.name + ".svg"));
    const std::string name = "figures/" + figure.name + ".svg";
    const fs::path place = exercise.folder / name;
    const bool is_same = fs::exists(place) && read_file(place) == picture;
    if (!is_same) write_file(place, picture);
    fmt::print("{} {}\n", is_same ? "Unchanged:" : "Redrawn:", as_typed(place));
    std::erase(others, name);
  }
  for (const std::string& name : others)
    fmt::print("No program draws {}.\n", as_typed(exercise.folder / name));
  if (figures.empty() && others.empty())
    fmt::print("The sheet of {} has no figure.\n", exercise.id);
}

int redraw_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  paths.require_reference("redrawing the sheets' figures");
  const std::vector<Exercise> exercises =
      arguments.has("EX") ? std::vector{find_exercise(paths, arguments.string("EX"))}
                          : all_exercises(paths);
  for (const Exercise& exercise : exercises) redraw_sheet(paths, exercise);
  return done;
}

}  // namespace

Verb redraw_verb() {
  return {"redraw",
          "Draw the figures on the sheets again, from runs of the solutions",
          {{"EX", "EX", std::string(exercise_help) + " (all of them)"}},
          {"redraw cg"},
          redraw_command};
}

}  // namespace krylab
