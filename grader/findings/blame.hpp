#pragma once

#include "grader/findings/clue.hpp"
#include "grader/findings/departure.hpp"
#include "grader/findings/tested.hpp"

namespace krylab::findings {

/// Says what is wrong at a departure, and which line is to blame for it.
Clue explain(const Comparison& comparison, const Departure& departure, const Tested& tested);

}  // namespace krylab::findings
