#pragma once

#include <string>

#include "grader/course/exercise.hpp"

namespace krylab {

/// Makes the folder pair of a small working exercise from reference/template. `name` is
/// "chebyshev", for the next free number, or "20-chebyshev".
Exercise new_exercise(const ProjectPaths& paths, const std::string& name);

}  // namespace krylab
