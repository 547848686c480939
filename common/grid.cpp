#include "common/grid.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {
namespace {

std::size_t nearest_index(double coordinate, double extent, std::size_t count) {
  const double index = std::floor(coordinate * static_cast<double>(count + 1) / extent + 0.5);
  return static_cast<std::size_t>(std::clamp(index, 1.0, static_cast<double>(count)));
}

}  // namespace

const char* to_string(Side side) {
  constexpr std::array names{"west", "east", "south", "north"};
  return names.at(static_cast<std::size_t>(side));
}

Node Grid::nearest(Point point) const {
  return {nearest_index(point.x, width, nx), nearest_index(point.y, height, ny)};
}

Node Grid::inward(Side side, std::size_t m, std::size_t depth) const {
  if (side == Side::west) return {depth, m};
  if (side == Side::east) return {nx + 1 - depth, m};
  if (side == Side::south) return {m, depth};
  return {m, ny + 1 - depth};
}

double Grid::spacing_across(Side side) const {
  return side == Side::west || side == Side::east ? hx() : hy();
}

double Grid::spacing_along(Side side) const {
  return side == Side::west || side == Side::east ? hy() : hx();
}

Field::Field(const Grid& grid, const Vector& interior) : Field(grid) {
  require_size("the vector of unknowns", interior.size(), grid.size());
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) (*this)(i, j) = interior[grid.index(i, j)];
  }
}

}  // namespace krylab
