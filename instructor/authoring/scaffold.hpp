#pragma once

#include <string>

#include "grader/course/exercise.hpp"

namespace krylab {

/// Makes the folder pair of a small working exercise from reference/template. `name` is "minres",
/// for the next free number, or "12-minres".
Exercise new_exercise(const ProjectPaths& paths, const std::string& name);

}  // namespace krylab
