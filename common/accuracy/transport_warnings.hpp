#pragma once

#include "common/method_registry.hpp"

namespace krylab {

/// Warns where the scheme or the site makes the concentration wrong. The system is a site's
/// transport stage. `lowest` and `highest` are the extremes that the concentration has taken.
void add_transport_warnings(const System& system, double lowest, double highest, Outcome& outcome);

}  // namespace krylab
