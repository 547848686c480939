#pragma once

#include <string>

#include "common/toolbox.hpp"
#include "grader/layout.hpp"

namespace krylab {

/// The solvers for `--with reference`, `tuned` or `mine`. An empty name means `mine` in a handout
/// and `reference` elsewhere. `mine` compiles exercises/ first, leaving out what does not compile.
Toolbox load_toolbox(const Layout& layout, const std::string& with);

}  // namespace krylab
