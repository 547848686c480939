#pragma once

#include "common/method_registry.hpp"

namespace krylab {

/// Adds to the outcome's notes and warnings where the grid does not do justice to the system's
/// site. The flow stage speaks for the zones, openings and rivers, and transport for the
/// contaminant.
void add_site_warnings(const System& system, Outcome& outcome);

}  // namespace krylab
