#include "common/grid.hpp"

namespace krylab {

const char* to_string(Side side) {
  constexpr std::array names{"west", "east", "south", "north"};
  return names.at(static_cast<std::size_t>(side));
}

Node Grid::nearest(Point point) const {
  return {along_x().nearest(point.x), along_y().nearest(point.y)};
}

Node Grid::inward(Side side, std::size_t m, std::size_t depth) const {
  if (side == Side::west) return {depth, m};
  if (side == Side::east) return {nx + 1 - depth, m};
  if (side == Side::south) return {m, depth};
  return {m, ny + 1 - depth};
}

double Grid::spacing_across(Side side) const {
  return is_upright(side) ? hx() : hy();
}

double Grid::spacing_along(Side side) const {
  return is_upright(side) ? hy() : hx();
}

Grid Grid::resampled(std::size_t mx, std::size_t my) const {
  return {width, height, mx, my, along_x().resampled(mx), along_y().resampled(my)};
}

Field::Field(const Grid& grid, const Vector& interior) : Field(grid) {
  require_size("the vector of unknowns", interior.size(), grid.size());
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) (*this)(i, j) = interior[grid.index(i, j)];
  }
}

}  // namespace krylab
