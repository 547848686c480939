#include "instructor/authoring/sheet_figures.hpp"

#include "common/figure_data.hpp"
#include "common/files.hpp"
#include "common/problems.hpp"
#include "grader/build/load_registry.hpp"
#include "grader/build/timed_builds.hpp"
#include "grader/course/answer_figures.hpp"
#include "grader/course/variants.hpp"
#include "grader/student/experiments.hpp"
#include "instructor/speed/history_meter.hpp"

namespace krylab {
namespace {

std::vector<Figure> figures_of_program(const ProjectPaths& paths, const Exercise& exercise,
                                       const fs::path& source) {
  ExperimentRun outcome = run_exercise(paths, exercise, Implementation::reference, {}, source);
  if (outcome.status != 0)
    throw std::invalid_argument(source.string() + " failed, as shown above.");
  return std::move(outcome.figures);
}

/// It says nothing of which mistake it is.
Figure figure_of_bug(const ProjectPaths& paths, const Exercise& exercise, const Variant& mistake) {
  const std::string what = text("the mistake '", mistake.diagnosis.name, "' has no figure: ");
  const std::optional<ShownSolve> shown = shown_solve(exercise, exercise.task(mistake.task));
  if (!shown) throw std::invalid_argument(what + "its task needs a 'history' in exercise.toml.");
  const TimedBuilds builds(paths, exercises_through(all_exercises(paths), exercise),
                           Implementation::reference);
  const Sandbox unconfined;
  const MethodRegistry solutions = load_registry(paths, "reference");
  const HistoryMeter meter(shown->method, make_problem(shown->problem, flow_solver(solutions)),
                           builds.own_worker(), unconfined);
  const auto build = builds.with_file(exercise, mistake.source, unconfined);
  const TrueHistory wrong = build->compiled() ? meter.follow(build->worker()) : TrueHistory();
  if (wrong.size() < 2) throw std::invalid_argument(what + "it takes no step.");
  Figure figure{mistake.figure, meter.solve(), {"iteration"}, {"‖b − Ax‖ / ‖b‖", true}};
  figure.series = {residual_series("a right solver", meter.right(), 1),
                   residual_series("with the bug", wrong, 1)};
  return figure;
}

}  // namespace

Strings figures_on_sheet(const Exercise& exercise) {
  Strings paths = figures_named_in(text_if_present(exercise.folder / "README.md"));
  for (std::string& path : paths) path = fs::path(path).lexically_normal();
  return paths;
}

std::vector<Figure> sheet_figures(const ProjectPaths& paths, const Exercise& exercise) {
  std::vector<Figure> figures;
  if (const fs::path source = exercise.reference / sheet_figures_source; fs::exists(source))
    figures = figures_of_program(paths, exercise, source);
  for (const Variant& mistake : read_variants(exercise).mistakes) {
    if (!mistake.figure.empty()) figures.push_back(figure_of_bug(paths, exercise, mistake));
  }
  Strings wanted = figures_on_sheet(exercise);
  const auto take = [&wanted](const Figure& figure) {
    return std::erase(wanted, "figures/" + figure.name + ".svg") > 0;
  };
  for (const Figure& figure : figures) take(figure);
  if (wanted.empty()) return figures;
  for (const Figure& figure : figures_of_program(paths, exercise, exercise.internal / "main.cpp")) {
    if (take(figure)) figures.push_back(figure);
  }
  return figures;
}

}  // namespace krylab
