#pragma once

#include "plots/timing/lab.hpp"

namespace krylab {

/// Solves once more, outside the clock, and fills in the memory of a verified trial and the time at
/// which it reached each residual.
void probe_trial(MethodRegistry registry, const System& system, Trial& trial);

}  // namespace krylab
