#pragma once

// Clues from a division that only one of the two, the code or the solution, carries out.

#include <optional>

#include "grader/findings/clue.hpp"
#include "grader/findings/comparison.hpp"

namespace krylab::findings {

/// The code's monitor refuses a division that the solution carries out.
std::optional<Clue> refused_division(const Comparison& comparison);

/// The solution's monitor refuses a division that the code carries out.
std::optional<Clue> unguarded_division(const Comparison& comparison);

}  // namespace krylab::findings
