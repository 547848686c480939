#include "common/between_nodes.hpp"

#include <array>

#include "common/thin_layers.hpp"

namespace krylab {
namespace {

std::array<std::pair<Node, double>, 4> corners_around(const Grid& grid, Point point) {
  const std::size_t i = grid.along_x().link_at(point.x);
  const std::size_t j = grid.along_y().link_at(point.y);
  const double s = (point.x - grid.x(i)) / grid.along_x().link(i);
  const double t = (point.y - grid.y(j)) / grid.along_y().link(j);
  return {{{{i, j}, (1 - s) * (1 - t)},
           {{i + 1, j}, s * (1 - t)},
           {{i, j + 1}, (1 - s) * t},
           {{i + 1, j + 1}, s * t}}};
}

}  // namespace

double value_at(const Grid& grid, const Field& field, Point point) {
  double value = 0;
  for (const auto& [node, weight] : corners_around(grid, point)) value += weight * field(node);
  return value;
}

NodeWeights weights_around(const Site& site, const Grid& grid, Point point) {
  const auto corners = corners_around(grid, point);
  NodeWeights weights;
  double total = 0;
  for (const auto& [node, weight] : corners) {
    if (weight < 1e-12 || is_cut_off(site, grid, point, node)) continue;
    weights.emplace_back(node, weight);
    total += weight;
  }
  if (weights.empty()) return {corners.begin(), corners.end()};
  for (auto& kept : weights) kept.second /= total;
  return weights;
}

}  // namespace krylab
