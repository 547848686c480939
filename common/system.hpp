#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/site.hpp"

namespace krylab {

/// How the unknowns lie on a box of nx × ny × nz points, numbered with x running fastest.
struct Lattice {
  std::size_t nx = 1;
  std::size_t ny = 1;
  std::size_t nz = 1;
  std::vector<Index> points;  ///< Each unknown's point, increasing. Empty if all are unknowns.
  /// On a graded grid, the largest factor between two spacings in one direction.
  double stretch = 1;
};

/// How an Equation becomes Ax = b.
struct Discretisation {
  StencilRule stencil = central_stencil;
  ClosureRule closure = first_order_closure;
  std::string name;  ///< Empty for the built-in one.
};

/// Ax = b, and what is known about where it comes from. A matrix file gives only the first three.
struct System {
  enum class Kind { other, poisson, flow, transport };

  std::string name;
  CRSMatrix A;
  Vector b;
  std::optional<Lattice> lattice;
  std::optional<Equation> equation;
  std::optional<Site> site;
  /// The same equation on another grid. Set whenever `equation` is.
  std::function<Equation(std::size_t nx, std::size_t ny)> rediscretise;
  Kind kind = Kind::other;
  Discretisation discretisation;
  std::optional<Vector> solution;  ///< The x that b was made from, if there is one.
};

/// Finds the head that a transport problem is built on.
using FlowSolver = std::function<Vector(const System& flow)>;

/// Banded LU. Throws past `max_direct_flow` unknowns, where the caller must bring an iteration.
Vector solve_flow_directly(const System& flow);
inline constexpr std::size_t max_direct_flow = 100'000;

/// The most unknowns that a generated problem may have.
inline constexpr std::size_t max_unknowns = 200'000'000;

/// A generous guess at the memory for each unknown: the system, and a short recurrence's vectors.
inline constexpr double bytes_per_unknown = 200;

/// Throws if a size is 0, or the problem is past `max_unknowns` or the machine's memory.
void require_feasible(const std::string& name, const Lattice& lattice);

System grid_system(const std::string& name, std::size_t nx, std::size_t ny,
                   std::function<Equation(std::size_t, std::size_t)> discretise,
                   const Discretisation& discretisation = {});

System flow_system(const Site& site, std::size_t nx, std::size_t ny,
                   const Discretisation& discretisation = {});

/// The discretisation is that of the flow too.
System transport_system(const Site& site, std::size_t nx, std::size_t ny,
                        const FlowSolver& solve_flow = solve_flow_directly,
                        const Discretisation& discretisation = {});

}  // namespace krylab
