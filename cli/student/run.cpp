#include <fmt/core.h>

#include "cli/student/verbs.hpp"
#include "common/text.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/student/experiments.hpp"
#include "plots/report/experiment_page.hpp"

namespace krylab {
namespace {

int run_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  const Exercise exercise = find_exercise(paths, arguments.string("EX"));
  const std::string with = arguments.string("--with", paths.is_handout() ? "mine" : "reference");
  if (with != "mine" && with != "reference") {
    throw std::invalid_argument(unknown_name("--with", with, {"mine", "reference"}));
  }
  const auto typed = [&arguments](const Strings& names) {
    Strings words;
    for (const std::string& flag : names) {
      if (arguments.has(flag)) words.insert(words.end(), {flag, arguments.string(flag)});
    }
    return words;
  };
  const Strings flags = typed({"--solver", "--problem", "--seconds"});
  const ExperimentRun result = run_exercise(
      paths, exercise, with == "mine" ? Implementation::mine : Implementation::reference, flags);
  if (result.figures.empty() && (result.status != done || result.printed.empty()))
    return result.status;
  const fs::path folder = write_experiment_page(
      {.title = text("Experiment ", exercise.number(), ": ", exercise.title),
       .command = text("./krylab run ", exercise.short_name(), ' ', join(flags, " ")),
       .setting = join(typed({"--problem", "--seconds"}), " "),
       .printed = result.printed,
       .figures = result.figures},
      arguments.string("--out", "out/" + exercise.id));
  if (!result.figures.empty()) fmt::print("\nFigures, also as SVG, PDF and CSV:\n");
  for (const Figure& figure : result.figures)
    fmt::print("  {}.png\n", (folder / figure.name).string());
  fmt::print("All on one page: {}\n", (folder / "index.html").string());
  return result.status;
}

}  // namespace

Verb run_verb() {
  return {"run",
          "Do an exercise's experiment, and put its figures and tables on a page",
          {{"EX", "EX", exercise_help, true},
           {"--solver", "NAME", "Only this one of the experiment's methods"},
           {"--problem", "SPEC", "Another problem, such as aquifer:50x48"},
           {"--seconds", "S", "The time budget for a solve, if the experiment has one"},
           {"--with", "WHOSE", "{solutions: mine or reference (reference)}"},
           {"--out", "DIR", "Where the page goes (out/EX). A second problem gets a subfolder"}},
          {"run {exercise}", "{03-cg-ssor: run cg-ssor --solver pcg-ssor --seconds 5}"},
          run_command};
}

}  // namespace krylab
