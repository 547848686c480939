#include <fmt/core.h>

#include "cli/tutor.hpp"
#include "cli/verb.hpp"
#include "grader/doctor.hpp"
#ifdef KRYLAB_INSTRUCTOR
#include "grader/instructor/containment/choose.hpp"
#include "grader/toolboxes.hpp"
#endif

namespace krylab {
namespace {

std::vector<Need> all_needs(const Layout& layout) {
  std::vector<Need> needs = basic_needs(layout);
#ifdef KRYLAB_INSTRUCTOR
  needs.push_back({"solutions", "Ask to join the group that may read them.", [&layout] {
                     load_toolbox(layout, "reference");
                     return layout.reference.string();
                   }});
  needs.push_back({"sandbox", "sudo apt-get install bubblewrap, or see docs/sandbox.md",
                   [&layout] { return choose_sandbox(layout, false)->name(); }});
#endif
  return needs;
}

int doctor_verb(const Arguments& arguments) {
  int status = done;
  for (const Need& need : all_needs(arguments.layout)) {
    try {
      const std::string finding = need.try_out();
      fmt::print("{} {:<11} {}\n", in_tone(Tone::good, "✓"), need.name, finding);
    } catch (const std::exception& error) {
      fmt::print("{} {}\n{}{}", in_tone(Tone::bad, "✗"), need.name, indented(error.what(), 4),
                 in_tone(Tone::strong, indented(need.remedy, 4)));
      status = fell_short;
    }
  }
  return status;
}

const bool doctor_is_enrolled =
    enrol({"doctor",
           "Students",
           "Try everything that krylab needs, and say how to get what is missing",
           {},
           {"doctor"},
           doctor_verb});

}  // namespace
}  // namespace krylab
