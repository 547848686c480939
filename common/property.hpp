#pragma once

// Something that the ground has per area, such as its storage, and that varies from zone to zone.

#include <string>
#include <vector>

#include "common/grid.hpp"

namespace krylab {

struct Patch {
  std::string name;
  std::vector<Point> polygon;
  double value = 0;
};

/// Where patches overlap, the later one holds.
struct Property {
  double elsewhere = 0;
  std::vector<Patch> patches{};

  bool is_zero() const;
};

/// The mean over each unknown's cell, so that a patch counts by its area however small it is.
Field cell_means(const Property& property, const Grid& grid);

}  // namespace krylab
