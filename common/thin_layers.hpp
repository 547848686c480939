#pragma once

// Walls and channels that are thinner than a cell. Sampling K midway between nodes would miss them,
// or make them a whole cell thick.

#include <vector>

#include "common/site.hpp"

namespace krylab {

/// Where the link between two nodes crosses a thin wall, sets its K to the harmonic mean along it.
/// Where a thin channel crosses the face between their cells, sets it to the mean over that face.
/// Returns the zones that these layers are made of or lie beside, each once.
std::vector<const Zone*> count_thin_layers(const Site& site, Equation& flow);

/// The node that takes a source at `point`: `nearest`, or a neighbour if a wall lies in between.
Node node_on_own_side(const Site& site, const Grid& grid, Point point, Node nearest);

/// Something that is smaller than a cell in both directions, so that no mean stands for it.
struct Speck {
  const Zone* zone;  ///< The speck itself, or the thin layer that it is a gap in.
  bool is_gap;
  Point at;
  Point extent;  ///< The cell size in x and in y that would resolve it.
};

std::vector<Speck> specks_of(const Site& site, const Grid& grid);

}  // namespace krylab
