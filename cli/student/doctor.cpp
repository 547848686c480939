#include <fmt/core.h>

#include "cli/student/verbs.hpp"
#include "cli/support/terminal.hpp"
#include "grader/student/doctor.hpp"
#include "grader/system/scratch_folder.hpp"
#include "plots/gnuplot/draw.hpp"

namespace krylab {
namespace {

std::string try_gnuplot() {
  const ScratchFolder scratch;
  draw({.name = "trial", .series = {{"trial", {0, 1}, {0, 1}}}}, scratch.path());
  return "draws SVG, PNG and PDF";
}

int doctor_command(const Arguments& arguments, MoreRequirements more) {
  std::vector<Requirement> requirements = basic_requirements(arguments.paths);
  requirements.push_back(
      {"gnuplot", "sudo apt-get install gnuplot-nox fonts-dejavu-core", try_gnuplot});
  if (more != nullptr) {
    for (const Requirement& requirement : more(arguments.paths))
      requirements.push_back(requirement);
  }
  int status = done;
  for (const Requirement& requirement : requirements) {
    try {
      const std::string finding = requirement.try_out();
      fmt::print("{} {:<11} {}\n", in_tone(Tone::good, "✓"), requirement.name, finding);
    } catch (const std::exception& error) {
      fmt::print("{} {}\n{}{}", in_tone(Tone::bad, "✗"), requirement.name,
                 indented(error.what(), 4), in_tone(Tone::strong, indented(requirement.remedy, 4)));
      status = failed;
    }
  }
  return status;
}

}  // namespace

Verb doctor_verb(MoreRequirements more) {
  return {"doctor",
          "Try everything that krylab needs, and say how to get what is missing",
          {},
          {"doctor"},
          [more](const Arguments& arguments) { return doctor_command(arguments, more); }};
}

}  // namespace krylab
