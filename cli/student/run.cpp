#include <fmt/core.h>

#include "cli/student/verbs.hpp"
#include "common/text.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/student/experiments.hpp"
#include "plots/gnuplot/draw.hpp"

namespace krylab {
namespace {

int run_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  const Exercise exercise = find_exercise(paths, arguments.string("EX"));
  const std::string with = arguments.string("--with", paths.is_handout() ? "mine" : "reference");
  if (with != "mine" && with != "reference") {
    throw std::invalid_argument(unknown_name("--with", with, {"mine", "reference"}));
  }
  std::vector<std::string> flags;
  for (const char* flag : {"--solver", "--problem", "--seconds"}) {
    if (arguments.has(flag)) flags.insert(flags.end(), {flag, arguments.string(flag)});
  }
  const ExperimentRun result = run_exercise(
      paths, exercise, with == "mine" ? Implementation::mine : Implementation::reference, flags);
  const fs::path out = arguments.string("--out", "out/" + exercise.id);
  if (!result.figures.empty()) fmt::print("\nFigures, also as SVG, PDF and CSV:\n");
  for (const Figure& figure : result.figures) {
    draw(figure, out);
    fmt::print("  {}.png\n", (out / figure.name).string());
  }
  return result.status;
}

}  // namespace

Verb run_verb() {
  return {"run",
          "Do an exercise's experiment, and draw its figures",
          {{"EX", "EX", "02-cg, cg or 2", true},
           {"--solver", "NAME", "Only this one of the experiment's methods"},
           {"--problem", "SPEC", "Another problem, such as aquifer:50x48"},
           {"--seconds", "S", "The time budget for a solve, if the experiment has one"},
           {"--with", "WHOSE", "mine or reference (in a handout, mine)"},
           {"--out", "DIR", "Where the figures go (out/EX)"}},
          {"run cg", "run cg-ssor --solver pcg-ssor --seconds 5"},
          run_command};
}

}  // namespace krylab
