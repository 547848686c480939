#pragma once

#include <optional>

#include "common/equation.hpp"

namespace krylab {

/// An equation on the unit square whose f and boundary data are made to fit p = exp(x + y/2).
struct Manufactured {
  double conductivity = 1;
  double speed = 0;           ///< V = speed·(1 + x, y − 2).
  std::optional<Side> robin;  ///< The side with a finite γ. On the others, p is prescribed.
  double gamma = 2;
  Point uniform_flow{0, 0};  ///< Added to V.

  Equation equation(std::size_t nx, std::size_t ny) const;
  /// The same on any grid of the unit square. It is not yet scaled to the mean cell.
  Equation equation_on(const Grid& grid) const;

  /// The largest error at a node, in a solution on that grid.
  static double error(const Grid& grid, const Vector& solution);
};

}  // namespace krylab
