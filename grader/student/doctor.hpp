#pragma once

#include <functional>
#include <string>
#include <vector>

#include "grader/course/project_paths.hpp"

namespace krylab {

/// Something that krylab needs from the machine.
struct Requirement {
  std::string name;
  std::string remedy;
  /// Uses it for real. Returns what it found, or throws with what went wrong.
  std::function<std::string()> try_out;
};

/// Those of building and checking an exercise. They refer to `paths`.
std::vector<Requirement> basic_requirements(const ProjectPaths& paths);

}  // namespace krylab
