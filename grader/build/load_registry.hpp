#pragma once

#include <string>

#include "common/method_registry.hpp"
#include "grader/course/project_paths.hpp"

namespace krylab {

/// The solvers for `--with reference`, `tuned` or `mine`. An empty name means `mine` in a handout
/// and `reference` elsewhere. `mine` compiles exercises/ first, leaving out what does not compile.
MethodRegistry load_registry(const ProjectPaths& paths, const std::string& with);

}  // namespace krylab
