#pragma once

// Departures at which the code has no wrong value of its own to show.

#include <optional>

#include "grader/findings/clue.hpp"
#include "grader/findings/departure.hpp"

namespace krylab::findings {

/// The code computes an ingredient of the quantity, and spoils it before it stores it.
std::optional<Clue> spoilt_ingredient(const Comparison& comparison, const Departure& departure);

/// For a departure without a counterpart.
Clue missing_value(const Comparison& comparison, const Departure& departure);

}  // namespace krylab::findings
