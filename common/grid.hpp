#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "common/ruler.hpp"
#include "common/vector.hpp"

namespace krylab {

enum class Side { west, east, south, north };

inline constexpr std::array sides{Side::west, Side::east, Side::south, Side::north};

const char* to_string(Side side);

/// Whether a side runs along y.
inline bool is_upright(Side side) {
  return side == Side::west || side == Side::east;
}

struct Node {
  std::size_t i;
  std::size_t j;
};

struct Point {
  double x;
  double y;
};

/// Nodes on (0, width) × (0, height). The unknowns are i = 1…nx, j = 1…ny. The indices 0, nx + 1
/// and ny + 1 form the boundary ring.
struct Grid {
  double width = 1;
  double height = 1;
  std::size_t nx = 1;
  std::size_t ny = 1;
  Grading in_x{};  ///< Both are left as they are for even spacing.
  Grading in_y{};

  std::size_t size() const { return nx * ny; }
  bool is_graded() const { return !in_x.is_even() || !in_y.is_even(); }
  Ruler along_x() const { return {width, nx, in_x}; }
  Ruler along_y() const { return {height, ny, in_y}; }
  Ruler along(Side side) const { return is_upright(side) ? along_y() : along_x(); }

  /// The spacing. On a graded grid it is the mean spacing.
  double hx() const { return along_x().mean_spacing(); }
  double hy() const { return along_y().mean_spacing(); }

  /// The coordinate of a whole or half index.
  double x(double i) const { return along_x().at(i); }
  double y(double j) const { return along_y().at(j); }

  /// The number of the unknown at node (i, j), counted from 0, row by row.
  std::size_t index(std::size_t i, std::size_t j) const { return (j - 1) * nx + (i - 1); }

  /// The unknown's node that is nearest to a point.
  Node nearest(Point point) const;

  /// The number of unknowns next to a side.
  std::size_t length(Side side) const { return is_upright(side) ? ny : nx; }

  /// The node `depth` steps inward from the m-th boundary node of a side, m = 1…length(side).
  Node inward(Side side, std::size_t m, std::size_t depth) const;

  /// The node spacing at right angles to a side, and along it.
  double spacing_across(Side side) const;
  double spacing_along(Side side) const;

  /// The same rectangle with other numbers of unknowns, which crowd in the same places.
  Grid resampled(std::size_t mx, std::size_t my) const;
};

/// A number at each node of a grid, the ring included. A default Field is zero everywhere.
class Field {
 public:
  Field() = default;
  explicit Field(const Grid& grid, double value = 0)
      : stride_(grid.nx + 2), values_((grid.nx + 2) * (grid.ny + 2), value) {}

  /// The unknowns' values, with zeros on the ring.
  Field(const Grid& grid, const Vector& interior);

  double operator()(std::size_t i, std::size_t j) const {
    return values_.empty() ? 0 : values_[position(i, j)];
  }
  double& operator()(std::size_t i, std::size_t j) { return values_[position(i, j)]; }
  double operator()(Node node) const { return (*this)(node.i, node.j); }
  double& operator()(Node node) { return (*this)(node.i, node.j); }

  /// All values, row by row; empty for a default Field.
  const Vector& values() const { return values_; }
  Vector& values() { return values_; }

 private:
  std::size_t position(std::size_t i, std::size_t j) const {
    check_index("grid row", i, stride_);
    return j * stride_ + i;
  }

  std::size_t stride_ = 0;
  Vector values_;
};

}  // namespace krylab
