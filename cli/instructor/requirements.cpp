#include "cli/instructor/requirements.hpp"

#include "grader/build/load_registry.hpp"
#include "instructor/sandbox/select.hpp"

namespace krylab {

std::vector<Requirement> instructor_requirements(const ProjectPaths& paths) {
  const auto solutions = [&paths] {
    load_registry(paths, "reference");
    return paths.reference.string();
  };
  const auto sandbox = [&paths] { return select_sandbox(paths, false)->name(); };
  return {{"solutions", "Ask to join the group that may read them.", solutions},
          {"sandbox", "sudo apt-get install bubblewrap, or see docs/sandbox.md", sandbox}};
}

}  // namespace krylab
