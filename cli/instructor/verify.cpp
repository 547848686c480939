#include "instructor/authoring/verify.hpp"

#include <fmt/core.h>

#include "cli/instructor/verbs.hpp"
#include "instructor/model/seed.hpp"

namespace krylab {
namespace {

int verify_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  const std::string seed = course_seed(paths);
  const std::vector<Exercise> exercises =
      arguments.has("EX") ? std::vector{find_exercise(paths, arguments.string("EX"))}
                          : all_exercises(paths);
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

}  // namespace

Verb verify_verb() {
  return {"verify",
          "Prove that skeletons score 0, solutions full marks, and known mistakes are named",
          {{"EX", "EX", "One exercise: 02-cg, cg or 2 (all)"}},
          {"verify", "verify cg"},
          verify_command};
}

}  // namespace krylab
