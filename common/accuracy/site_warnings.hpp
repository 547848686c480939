#pragma once

#include "common/stages.hpp"

namespace krylab {

/// Adds to the outcome's notes and warnings where the grid does not do justice to the system's
/// site. The flow stage speaks for the zones, openings and rivers, and transport for the
/// contaminant.
void add_site_warnings(const System& system, Outcome& outcome);

/// The same for a stage that has run through time.
void add_run_warnings(SolvedStage& stage);

}  // namespace krylab
