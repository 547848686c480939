#include "groundwater.hpp"

#include <algorithm>

namespace krylab {
namespace {

/// The velocity at a node, in the direction that leaves through `side`.
double outward_velocity(const Equation& equation, Side side, Node node) {
  if (side == Side::west) return -equation.u(node);
  if (side == Side::east) return equation.u(node);
  return side == Side::south ? -equation.v(node) : equation.v(node);
}

/// The outward flux through the face between the m-th boundary node of a side and its neighbour.
double boundary_flux(const Equation& equation, const Field& p, Side side, std::size_t m,
                     Convection convection) {
  const Node outer = equation.grid.inward(side, m, 0);
  const Node inner = equation.grid.inward(side, m, 1);
  const double K = equation.boundary_conductivity(side, m);
  const double diffusive = K * (p(inner) - p(outer)) /
                           equation.grid.spacing_across(side);  // step 9: ±the diffusive flux
  const double w_inner = outward_velocity(equation, side, inner);
  const double w_outer = outward_velocity(equation, side, outer);
  if (convection == Convection::central) {
    return diffusive + (w_inner * p(inner) + w_outer * p(outer)) / 2;  // step 10: ±the flux
  }
  const double w = (w_inner + w_outer) / 2;
  return diffusive + w * (w > 0 ? p(inner) : p(outer));  // step 10: ±the flux
}

}  // namespace

Stencil upwind_stencil(const Equation& equation, std::size_t i, std::size_t j) {
  Stencil s = diffusion_stencil(equation, i, j);
  // What flows out of the cell carries its own value; what flows in carries the neighbour's.
  const auto add_face = [&s](double w, double h, double& neighbour) {
    s.centre += std::max(w, 0.0) / h;  // step 3
    neighbour += std::min(w, 0.0) / h;
  };
  const Field& u = equation.u;
  const Field& v = equation.v;
  const double hx = equation.grid.hx();
  const double hy = equation.grid.hy();
  const double w_west = -(u(i, j) + u(i - 1, j)) / 2;   // step 2: ±
  const double w_east = (u(i, j) + u(i + 1, j)) / 2;    // step 2: ±
  const double w_south = -(v(i, j) + v(i, j - 1)) / 2;  // step 2: ±
  const double w_north = (v(i, j) + v(i, j + 1)) / 2;   // step 2: ±
  add_face(w_west, hx, s.west);                         // step 3
  add_face(w_east, hx, s.east);                         // step 3
  add_face(w_south, hy, s.south);                       // step 3
  add_face(w_north, hy, s.north);                       // step 3
  return s;
}

Closure second_order_closure(Condition condition, double conductivity, double spacing) {
  if (condition.is_dirichlet()) return {.constant = condition.reference};  // step 6
  const double K = conductivity;
  const double g = 2 * spacing * condition.gamma;
  return {.first = 4 * K / (3 * K + g),  // step 5
          .second = -K / (3 * K + g),
          .constant = g * condition.reference / (3 * K + g)};
}

Balance mass_balance(const Equation& equation, const Vector& solution, Convection convection,
                     ClosureRule closure) {
  const Grid& grid = equation.grid;
  const Field p = with_boundary(equation, solution, closure);  // step 7
  const double area = grid.hx() * grid.hy();
  Balance balance;
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) {
      balance.supplied += std::max(equation.f(i, j), 0.0) * area;    // step 8
      balance.withdrawn += std::max(-equation.f(i, j), 0.0) * area;  // step 8
      balance.reacted += equation.c(i, j) * p(i, j) * area;          // step 8
    }
  }
  for (const Side side : sides) {
    double& outflow = balance.outflow[static_cast<std::size_t>(side)];
    for (std::size_t m = 1; m <= grid.length(side); ++m) {
      outflow +=
          boundary_flux(equation, p, side, m, convection) * grid.spacing_along(side);  // step 11
    }
  }
  return balance;
}

}  // namespace krylab
