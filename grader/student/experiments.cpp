#include "grader/student/experiments.hpp"

#include <algorithm>
#include <iostream>

#include "common/files.hpp"
#include "exercises/support/experiment.hpp"

namespace krylab {

ExperimentRun run_exercise(const ProjectPaths& paths, const Exercise& exercise,
                           Implementation implementation, std::vector<std::string> flags) {
  if (implementation == Implementation::reference) paths.require_reference("--with reference");
  const Toolchain toolchain(paths);
  std::vector<Exercise> so_far = all_exercises(paths);
  std::erase_if(so_far, [&exercise](const Exercise& other) { return other.id > exercise.id; });
  std::cerr << "Compiling the experiment…\n";
  ExerciseObjects parts = build_exercises(toolchain, so_far, implementation, BuildProfile::fast);
  for (const std::string& id : parts.left_out) {
    std::cerr << text(id, " is left out, because it does not compile. See: ./krylab check ", id,
                      '\n');
  }
  if (std::count(parts.left_out.begin(), parts.left_out.end(), exercise.id) > 0) return {1};
  fs::path program;
  try {
    parts.objects.insert(
        parts.objects.begin(),
        toolchain.object(exercise, exercise.folder / "main.cpp", BuildProfile::fast));
    program = toolchain.program(parts.objects, BuildProduct::experiment, BuildProfile::fast);
  } catch (const BuildFailure& failure) {
    if (implementation == Implementation::reference) throw;
    std::cerr << "The experiment does not build: " << printable(failure.what());
    return {1};
  }

  const ScratchFolder scratch;
  write_file(scratch / "figures", "");
  flags.insert(flags.begin(), {program, "--figures", scratch / "figures"});
  const ProcessResult outcome = run_attached(flags);
  ExperimentRun result{outcome.code};
  if (outcome.reason == ExitReason::signalled) {
    std::cerr << text("The experiment crashed with signal ", outcome.code, ". './krylab check ",
                      exercise.short_name(), "' runs your code with bounds checks.\n");
    result.status = 1;
  }
  std::string frames = read_file(scratch / "figures");
  while (const auto frame = take_frame(frames)) {
    result.figures.push_back(figure_from(Message::decode(*frame)));
  }
  return result;
}

}  // namespace krylab
