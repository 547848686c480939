#pragma once

// Walls and channels that are thinner than a cell. Sampling K midway between nodes would miss them,
// or make them a whole cell thick.

#include <algorithm>
#include <cmath>
#include <vector>

#include "common/site.hpp"

namespace krylab {

/// Between soils that differ by this factor, a layer of up to two cells counts as thin too, because
/// sampling could get its effect wrong by half.
inline constexpr double strong_contrast = 10;

enum class LayerKind { wall, channel };

/// How many times tighter a wall is than its surroundings, or more open a channel.
inline double contrast(LayerKind kind, double inside, double outside) {
  return kind == LayerKind::wall ? outside / inside : inside / outside;
}

/// A layer that is thinner than this, measured along `normal`, fits between two nodes.
inline double cell_across(const Grid& grid, Point normal) {
  return std::max(std::abs(normal.x) * grid.hx(), std::abs(normal.y) * grid.hy());
}

/// Where the link between two nodes crosses a thin wall, sets its K to the harmonic mean along it.
/// Where a thin channel crosses the face between their cells, sets it to the mean over that face.
/// Returns the zones that these layers are made of or lie beside, each once.
std::vector<const Zone*> count_thin_layers(const Site& site, Equation& flow);

/// The node that takes a source at `point`: `nearest`, or a neighbour if a wall lies in between.
Node node_on_own_side(const Site& site, const Grid& grid, Point point, Node nearest);

}  // namespace krylab
