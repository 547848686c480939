#pragma once

#include "common/equation.hpp"
#include "common/random.hpp"

namespace krylab::checks {

/// Every coefficient varies from node to node, hx ≠ hy, and the flow runs in all directions.
inline Equation random_equation(Random& random, std::size_t nx = 5, std::size_t ny = 4) {
  Equation equation({3, 4, nx, ny});
  for (Field* field :
       {&equation.u, &equation.v, &equation.f, &equation.kx, &equation.ky, &equation.c}) {
    *field = Field(equation.grid);
    const bool has_both_signs =
        field == &equation.u || field == &equation.v || field == &equation.f;
    for (double& value : field->values()) value = random.uniform(has_both_signs ? -3 : 0.5, 3);
  }
  for (auto& side : equation.boundary) {
    for (Condition& condition : side) condition = {random.uniform(0.5, 3), random.uniform(1, 2)};
  }
  return equation;
}

}  // namespace krylab::checks
