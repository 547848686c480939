#pragma once

#include <vector>

#include "common/site.hpp"

namespace krylab {

/// Something that is smaller than a cell in both directions, so that no mean stands for it.
struct Speck {
  const Zone* zone;  ///< The speck itself, or the thin layer that it is a gap in.
  bool is_gap;
  Point at;
  Point extent;  ///< The cell size in x and in y that would resolve it.
};

std::vector<Speck> specks_of(const Site& site, const Grid& grid);

}  // namespace krylab
