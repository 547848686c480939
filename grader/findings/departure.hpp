#pragma once

#include <optional>

#include "grader/findings/comparison.hpp"

namespace krylab::findings {

/// A quantity that the code lacks, and the value that it has in its place.
struct Departure {
  Slot quantity;         ///< With its first absent entry.
  int counterpart = -1;  ///< An event of the code, if one fits.
  bool is_sure = false;  ///< That it is meant to be the quantity.
  /// Without a counterpart: the statement that makes the quantity's neighbours, if any.
  const Site* passed_over = nullptr;
  /// Without a counterpart: the event, if any, at which the code goes on with the value before.
  int uses_old_value = -1;
  /// Without a counterpart: the test, if any, that leads to a `break` or `continue` in its place.
  int jumps_over = -1;
};

/// The first one that matters: right code may skip a quantity, or have it in another form.
std::optional<Departure> first_departure(const Comparison& comparison);

}  // namespace krylab::findings
