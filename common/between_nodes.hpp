#pragma once

// A point that lies between the nodes of a grid, in terms of the nodes around it.

#include <utility>
#include <vector>

#include "common/site.hpp"

namespace krylab {

/// Bilinear between the four nodes around the point.
double value_at(const Grid& grid, const Field& field, Point point);

using NodeWeights = std::vector<std::pair<Node, double>>;

/// The same weights, but without the nodes that lie behind a wall, unless all do. They sum to 1,
/// and may be those of ring nodes.
NodeWeights weights_around(const Site& site, const Grid& grid, Point point);

}  // namespace krylab
