#include "grader/student/experiments.hpp"

#include <algorithm>
#include <iostream>

#include "common/files.hpp"
#include "common/text.hpp"
#include "exercises/support/experiment.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/student/own_faults.hpp"
#include "grader/system/scratch_folder.hpp"

namespace krylab {
namespace {

void warn_of_faults(const ProjectPaths& paths, std::vector<Exercise> exercises,
                    const Strings& left_out) {
  std::erase_if(exercises, [&left_out](const Exercise& exercise) {
    return std::count(left_out.begin(), left_out.end(), exercise.id) > 0;
  });
  for (const std::string& warning : fault_warnings(paths, exercises)) {
    std::cerr << "Take care: " << warning << '\n';
  }
  if (const Strings unwritten = unwritten_among(exercises); !unwritten.empty()) {
    std::cerr << "Not fully written yet: " << join(unwritten, ", ")
              << ". What needs the missing parts is left out.\n";
  }
}

}  // namespace

ExperimentRun run_exercise(const ProjectPaths& paths, const Exercise& exercise,
                           Implementation implementation, std::vector<std::string> flags,
                           fs::path source) {
  if (source.empty()) source = exercise.internal / "main.cpp";
  if (implementation == Implementation::reference) paths.require_reference("--with reference");
  const Toolchain toolchain(paths);
  const std::vector<Exercise> so_far = exercises_through(all_exercises(paths), exercise);
  std::cerr << "Compiling the experiment…\n";
  ExerciseObjects built = build_exercises(toolchain, so_far, implementation, BuildProfile::fast);
  for (const std::string& id : built.left_out) {
    std::cerr << text(id, " is left out, because it does not compile. See: ./krylab check ", id,
                      '\n');
  }
  if (std::count(built.left_out.begin(), built.left_out.end(), exercise.id) > 0) return {1};
  if (implementation == Implementation::mine) warn_of_faults(paths, so_far, built.left_out);
  fs::path program;
  try {
    built.objects.insert(built.objects.begin(),
                         toolchain.object(exercise, source, BuildProfile::fast));
    program = toolchain.program(built.objects, BuildProduct::experiment, BuildProfile::fast);
  } catch (const BuildFailure& failure) {
    if (implementation == Implementation::reference) throw;
    std::cerr << "The experiment does not build: " << printable(failure.what());
    return {1};
  }

  const ScratchFolder scratch;
  write_file(scratch / "figures", "");
  flags.insert(flags.begin(), {program, "--figures", scratch / "figures"});
  const ProcessResult outcome = run_attached(flags);
  ExperimentRun result{.status = outcome.code, .printed = outcome.output};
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
