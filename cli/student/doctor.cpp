#include <fmt/core.h>

#include "cli/student/print_report.hpp"
#include "cli/support/verb.hpp"
#include "grader/student/doctor.hpp"
#ifdef KRYLAB_INSTRUCTOR
#include "grader/build/load_registry.hpp"
#include "instructor/sandbox/select.hpp"
#endif

namespace krylab {
namespace {

std::vector<Requirement> all_requirements(const ProjectPaths& paths) {
  std::vector<Requirement> requirements = basic_requirements(paths);
#ifdef KRYLAB_INSTRUCTOR
  requirements.push_back({"solutions", "Ask to join the group that may read them.", [&paths] {
                            load_registry(paths, "reference");
                            return paths.reference.string();
                          }});
  requirements.push_back({"sandbox", "sudo apt-get install bubblewrap, or see docs/sandbox.md",
                          [&paths] { return select_sandbox(paths, false)->name(); }});
#endif
  return requirements;
}

int doctor_verb(const Arguments& arguments) {
  int status = done;
  for (const Requirement& requirement : all_requirements(arguments.paths)) {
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

const bool doctor_is_enrolled =
    register_verb({"doctor",
                   "Students",
                   "Try everything that krylab needs, and say how to get what is missing",
                   {},
                   {"doctor"},
                   doctor_verb});

}  // namespace
}  // namespace krylab
