#include "instructor/authoring/verify.hpp"

#include <fmt/core.h>

#include "cli/instructor/verbs.hpp"
#include "grader/course/points.hpp"
#include "grader/syntax/source_text.hpp"
#include "instructor/authoring/mutation.hpp"
#include "instructor/model/seed.hpp"

namespace krylab {
namespace {

struct MutantCounts {
  std::size_t all = 0;
  std::size_t caught = 0;
  std::size_t explained = 0;
  std::size_t by_line = 0;
  std::size_t by_line_or_step = 0;

  void add(const GradedMutant& graded) {
    ++all;
    caught += graded.survives ? 0 : 1;
    explained += graded.is_explained ? 1 : 0;
    by_line += graded.names_line ? 1 : 0;
    by_line_or_step += graded.names_line || graded.names_step ? 1 : 0;
  }

  void print(const std::string& name) const {
    const auto percent = [this](std::size_t part) {
      return caught == 0 ? 0 : 100.0 * part / caught;
    };
    fmt::print(
        "{:<21} {} mutants: {} caught, {} equivalent, {} unexplained. Findings: {:.0f} % name the "
        "line, {:.0f} % the line or its step\n",
        name, all, caught, explained, all - caught - explained, percent(by_line),
        percent(by_line_or_step));
  }
};

void print_mutant(const GradedMutant& graded, bool with_misses) {
  const Mutant& mutant = graded.mutant;
  const std::string what = fmt::format("\"{}\" in line {}: {}", name_of(mutant), mutant.line,
                                       source_line(mutant.source, mutant.line));
  if (graded.survives && !graded.is_explained) fmt::print("  ✗ full marks for {}\n", what);
  if (graded.survives || graded.names_line || !with_misses) return;
  fmt::print("  {} {}\n      {}\n", graded.names_step ? "only the step of" : "missed", what,
             graded.finding ? graded.finding->text : "No finding.");
}

int verify_mutants(const Arguments& arguments, const std::vector<Exercise>& exercises,
                   const std::string& seed) {
  MutantCounts total;
  bool is_outdated = false;
  for (const Exercise& exercise : exercises) {
    const Mutation mutation = mutate(arguments.paths, exercise, seed);
    MutantCounts counts;
    for (const GradedMutant& graded : mutation.mutants) {
      counts.add(graded);
      total.add(graded);
    }
    counts.print(exercise.id);
    for (const GradedMutant& graded : mutation.mutants)
      print_mutant(graded, arguments.has("--misses"));
    for (const std::string& name : mutation.outdated) {
      fmt::print("  ✗ survivors.toml lists \"{}\", which is no survivor.\n", name);
    }
    is_outdated = is_outdated || !mutation.outdated.empty();
    std::fflush(stdout);
  }
  if (exercises.size() > 1) total.print("In all");
  if (!is_outdated && total.caught + total.explained == total.all) return done;
  fmt::print("Catch each survivor with a check, or say in survivors.toml why it is right.\n");
  return failed;
}

int verify_catalogue(const ProjectPaths& paths, const std::vector<Exercise>& exercises,
                     const std::string& seed) {
  Verification total;
  bool sound = true;
  for (const Exercise& exercise : exercises) {
    const Verification one = verify(paths, exercise, seed);
    fmt::print(
        "{:<21} skeleton {:g}, solution {:g}/{:g}, mistakes caught {}/{}, named {}/{}, "
        "alternatives {}/{}{}\n",
        exercise.id, one.skeleton_score, one.solution_score, one.checked_points, one.caught,
        one.mistakes, one.named, one.mistakes, one.accepted, one.alternatives,
        one.checked_points < exercise.points() ? " (speed is not verified)" : "");
    for (const std::string& problem : one.problems) fmt::print("  ✗ {}\n", problem);
    std::fflush(stdout);
    sound = sound && one.problems.empty();
    total.mistakes += one.mistakes;
    total.caught += one.caught;
    total.named += one.named;
    total.alternatives += one.alternatives;
    total.accepted += one.accepted;
  }
  fmt::print("{} mistakes: {} caught, {} named. {} right alternatives: {} penalised. {}\n",
             total.mistakes, total.caught, total.named, total.alternatives,
             total.alternatives - total.accepted, sound ? "Verified." : "NOT verified.");
  return sound ? done : failed;
}

int verify_command(const Arguments& arguments) {
  if (arguments.has("--misses") && !arguments.has("--mutate")) {
    throw std::invalid_argument("--misses goes with --mutate.");
  }
  const ProjectPaths& paths = arguments.paths;
  const std::string seed = course_seed(paths);
  std::vector<Exercise> exercises = arguments.has("EX")
                                        ? std::vector{find_exercise(paths, arguments.string("EX"))}
                                        : all_exercises(paths);
  for (Exercise& exercise : exercises) exercise = as_written(exercise);
  return arguments.has("--mutate") ? verify_mutants(arguments, exercises, seed)
                                   : verify_catalogue(paths, exercises, seed);
}

}  // namespace

Verb verify_verb() {
  return {
      "verify",
      "Prove that skeletons score 0, solutions full marks, and known mistakes are named",
      {{"EX", "EX", "One exercise: 02-cg, cg or 2 (all)"},
       {"--mutate", "", "Instead, grade every one-token change of the solution. Takes minutes."},
       {"--misses", "", "With --mutate, show each finding that does not name the changed line"}},
      {"verify", "verify cg", "verify cg --mutate"},
      verify_command};
}

}  // namespace krylab
