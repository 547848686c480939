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

/// A layer that is thinner than this, measured along `normal`, fits between two nodes at `at`.
inline double cell_across(const Grid& grid, Point at, Point normal) {
  return std::max(std::abs(normal.x) * grid.along_x().spacing_at(at.x),
                  std::abs(normal.y) * grid.along_y().spacing_at(at.y));
}

/// An older form, for an even grid.
inline double cell_across(const Grid& grid, Point normal) {
  return cell_across(grid, {grid.width / 2, grid.height / 2}, normal);
}

/// Where the link between two nodes crosses a thin wall, sets its K to the harmonic mean along it.
/// Where a thin channel crosses the face between their cells, sets it to the mean over that face.
/// A graded grid, whose cells can be very wide, takes these means at every edge between two soils.
/// Returns the zones that these layers are made of or lie beside, each once.
std::vector<const Zone*> count_thin_layers(const Site& site, Equation& flow);

/// Whether soil that is far tighter than that at `point` lies on the way to the node.
bool is_cut_off(const Site& site, const Grid& grid, Point point, Node node);

/// The node that takes a source at `point`: `nearest`, or a neighbour if a wall lies in between.
Node node_on_own_side(const Site& site, const Grid& grid, Point point, Node nearest);

}  // namespace krylab
