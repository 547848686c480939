#pragma once

// Gauss-Seidel by points smooths only along strong links. Where one direction is much stronger than
// the others, whole lines in that direction are relaxed at once.

#include <optional>

#include "reference/tuned/multigrid/level.hpp"

namespace krylab::tuned {

/// The axes (0, 1 or 2) along which A needs lines; none if points will do. There is no answer if
/// two directions are much stronger than the third, since that would need whole planes, or if the
/// links differ by more than single precision can hold.
std::optional<std::vector<int>> axes_for_lines(const Stencils& A);

/// The reverse sweep takes the same steps in the opposite order, which keeps a cycle symmetric.
enum class Order { forward, reverse };

/// Adds the two stages of one sweep by points.
void add_point_sweep(const Level& level, Order order, std::vector<Stage>& stages);

/// Solves the tridiagonal system of every other line along an axis, and then of those between.
class LineSmoother {
 public:
  /// It keeps what it needs in `pivots`, which is one of the level's arrays.
  LineSmoother(const Level& level, int axis, float* pivots);

  /// Overwrites the level's r.
  void sweep(Order order) const;

 private:
  void relax_along_x(int y_parity, int z_parity) const;
  void relax_side_by_side(int x_parity, int other_parity) const;

  const Level* level_;
  int axis_;
  float* inverse_;  // of the pivots
};

/// What a smoother adds to a diagonal entry, given the sum of the magnitudes of the row's links.
/// It guards against rows in which convection outweighs the diagonal.
template <class Values>
Values damping(Values diagonal, Values magnitudes) {
  const Values lack = larger(0.7F * magnitudes - magnitude(diagonal), Values{});
  return if_negative(diagonal, -lack, lack);
}

}  // namespace krylab::tuned
