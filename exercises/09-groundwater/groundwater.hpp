#pragma once

// Three additions to the discretisation of −∇·(K∇p) + ∇·(Vp) + c·p = f in common/equation.hpp.

#include "common/equation.hpp"

namespace krylab {

/// The whole equation at node (i, j), with upwind differences for ∇·(Vp) in conservative form.
/// The velocity on a face is the mean of the two nodal velocities beside it, and it carries the
/// value of the node that it comes from. A StencilRule for `assemble`.
Stencil upwind_stencil(const Equation& equation, std::size_t i, std::size_t j);

/// The boundary condition with a one-sided three-point difference, which is second order where K
/// is constant. `condition.gamma` may be 0 or infinite. A ClosureRule for `assemble`.
Closure second_order_closure(Condition condition, double conductivity, double spacing);

/// Whether a system was assembled with `central_stencil` or with `upwind_stencil`.
enum class Convection { central, upwind };

/// The budget of any vector of unknowns, with the fluxes of the given discretisation. The outflow
/// through a side is the diffusive plus the convective flux, summed over the faces between the
/// boundary ring and the unknowns.
Balance mass_balance(const Equation& equation, const Vector& solution,
                     Convection convection = Convection::central,
                     ClosureRule closure = first_order_closure);

}  // namespace krylab
