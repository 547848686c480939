#include "grader/experiments.hpp"

#include <algorithm>
#include <iostream>

#include "common/files.hpp"
#include "exercises/support/experiment.hpp"

namespace krylab {

ExperimentRun run_exercise(const Layout& layout, const Exercise& exercise, Whose whose,
                           std::vector<std::string> flags) {
  if (whose == Whose::reference) layout.require_reference("--with reference");
  const Toolchain toolchain(layout);
  std::vector<Exercise> so_far = all_exercises(layout);
  std::erase_if(so_far, [&exercise](const Exercise& other) { return other.id > exercise.id; });
  std::cerr << "Compiling the experiment…\n";
  Parts parts = build_parts(toolchain, so_far, whose, Profile::fast);
  for (const std::string& id : parts.left_out) {
    std::cerr << text(id, " is left out, because it does not compile. See: ./krylab check ", id,
                      '\n');
  }
  if (std::count(parts.left_out.begin(), parts.left_out.end(), exercise.id) > 0) return {1};
  fs::path program;
  try {
    parts.objects.insert(parts.objects.begin(),
                         toolchain.object(exercise, exercise.folder / "main.cpp", Profile::fast));
    program = toolchain.program(parts.objects, Product::experiment, Profile::fast);
  } catch (const BuildFailure& failure) {
    if (whose == Whose::reference) throw;
    std::cerr << "The experiment does not build: " << printable(failure.what());
    return {1};
  }

  const Scratch scratch;
  write_file(scratch / "figures", "");
  flags.insert(flags.begin(), {program, "--figures", scratch / "figures"});
  const Ending ending = run_attached(flags);
  ExperimentRun result{ending.code};
  if (ending.end == End::signalled) {
    std::cerr << text("The experiment crashed with signal ", ending.code, ". './krylab check ",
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
