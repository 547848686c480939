#pragma once

// Carrying a contaminant with exactly the water that crosses each face between two cells.
//
// `darcy_velocity` gives a node the mean of the fluxes on its two sides. Those means do not balance
// at a well or at the edge of a soil, so there even a uniform concentration does not stay uniform.

#include "common/site.hpp"

namespace krylab {

/// Replaces the velocities that `darcy_velocity` gave by values whose mean across each face is that
/// face's flux. So a stencil that takes such means, as the upwind one does, needs no change.
void use_face_fluxes(Equation& transport);

/// The velocities as `darcy_velocity` gave them, with face fluxes or without.
Velocity node_velocities(const Equation& transport);

/// The water that leaves through the face at the m-th node of a side, per day.
double water_leaving(const Equation& transport, Side side, std::size_t m);

/// Exercise 9's balance takes the mean of Vp on a face. This corrects it for `central_stencil` with
/// face fluxes, which takes the product of the means. `p` has its ring filled in.
void correct_central_outflow(const Equation& transport, const Field& p, Balance& balance);

}  // namespace krylab
