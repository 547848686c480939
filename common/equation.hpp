#pragma once

#include <array>
#include <limits>
#include <vector>

#include "common/crs_matrix.hpp"
#include "common/grid.hpp"

namespace krylab {

/// At a boundary node, the outward diffusive flux is gamma·(p − reference).
struct Condition {
  double gamma = 0;  ///< 0 for a closed wall, infinity for a prescribed value.
  double reference = 0;

  static Condition dirichlet(double value) {
    return {std::numeric_limits<double>::infinity(), value};
  }
  bool is_dirichlet() const { return gamma == std::numeric_limits<double>::infinity(); }
};

/// −∇·(K∇p) + ∇·(Vp) + c·p = f with V = (u, v), sampled on a grid.
struct Equation {
  Equation() = default;
  /// Constant K, closed walls, and nothing else. u, v and c start as default Fields.
  explicit Equation(const Grid& on, double conductivity = 1);

  Grid grid;
  Field kx;  ///< kx(i, j) is K at the midpoint (i + ½, j), for i = 0…nx.
  Field ky;  ///< ky(i, j) is K at the midpoint (i, j + ½), for j = 0…ny.
  Field u;
  Field v;
  Field c;
  Field f;
  std::array<std::vector<Condition>, 4> boundary;
  Field storage;                 ///< The factor of ∂p/∂t, if the equation depends on time.
  bool is_scaled = false;        ///< Whether `scale_to_mean_cell` has been applied.
  bool has_face_fluxes = false;  ///< Whether `use_face_fluxes` has been applied.

  /// The condition at the m-th boundary node of a side, m = 1…grid.length(side).
  const Condition& condition(Side side, std::size_t m) const;
  Condition& condition(Side side, std::size_t m);
  void set_side(Side side, Condition condition);

  /// K midway between that boundary node and its neighbour.
  double boundary_conductivity(Side side, std::size_t m) const;
};

/// Turns an equation on a graded grid into one with the same finite-volume fluxes and sources on
/// cells of the mean size hx × hy: K grows with its face and shrinks with its link, V and γ grow
/// with their face, and c, f and the storage with their cell. So all that is written for even
/// spacing serves a graded grid too, and a symmetric matrix stays symmetric. Even grids need none.
void scale_to_mean_cell(Equation& equation);

/// The weights of a node and its neighbours in that node's equation.
struct Stencil {
  double centre = 0;
  double west = 0;
  double east = 0;
  double south = 0;
  double north = 0;
};

/// A boundary value in terms of the next two nodes inward: first·p₁ + second·p₂ + constant.
struct Closure {
  double first = 0;
  double second = 0;
  double constant = 0;
};

using StencilRule = Stencil (*)(const Equation& equation, std::size_t i, std::size_t j);
using ClosureRule = Closure (*)(Condition condition, double conductivity, double spacing);

/// The terms −∇·(K∇p) + c·p alone.
Stencil diffusion_stencil(const Equation& equation, std::size_t i, std::size_t j);

/// The whole equation, with central differences for ∇·(Vp). With face fluxes, each face carries the
/// mean of its two values of p.
Stencil central_stencil(const Equation& equation, std::size_t i, std::size_t j);

/// The condition with a two-point difference. It keeps A symmetric, and is first order.
Closure first_order_closure(Condition condition, double conductivity, double spacing);

struct LinearSystem {
  CRSMatrix A;
  Vector b;
};

/// One row per unknown, not multiplied by the cell area. Throws if the system must be singular,
/// or if the grid is graded and the equation is not scaled.
LinearSystem assemble(const Equation& equation, StencilRule stencil = central_stencil,
                      ClosureRule closure = first_order_closure);

/// A solution with its boundary ring filled in. A corner is the mean of its two neighbours.
Field with_boundary(const Equation& equation, const Vector& solution,
                    ClosureRule closure = first_order_closure);

/// Where the water or the contaminant comes from and goes: per day, or over a whole run.
struct Balance {
  double supplied = 0;              ///< The positive part of f, summed over the cells.
  double withdrawn = 0;             ///< The negative part of f, as a positive number.
  double reacted = 0;               ///< c·p, summed over the cells.
  std::array<double, 4> outflow{};  ///< By Side; negative for inflow.
  double stored = 0;                ///< The gain of the storage. Only a run through time has one.

  /// Zero, up to the solver's residual, for a solution of the assembled system.
  double imbalance() const {
    return supplied - withdrawn - reacted - stored - outflow[0] - outflow[1] - outflow[2] -
           outflow[3];
  }
};

}  // namespace krylab
