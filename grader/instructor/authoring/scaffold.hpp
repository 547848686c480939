#pragma once

#include <string>

#include "grader/exercise.hpp"

namespace krylab {

/// Makes the folder pair of a small working exercise from reference/template. `name` is "minres",
/// for the next free number, or "12-minres".
Exercise new_exercise(const Layout& layout, const std::string& name);

}  // namespace krylab
