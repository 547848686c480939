#include "common/observations.hpp"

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

Gauges::Gauges(const System& system) {
  if (!system.site || !system.equation) return;
  const Grid& grid = system.equation->grid;
  for (const ObservationPoint& point : system.site->observations) {
    const auto corners = corners_around(grid, point.at);
    auto& weights = weights_.emplace_back();
    double total = 0;
    for (const auto& [node, weight] : corners) {
      if (is_cut_off(*system.site, grid, point.at, node)) continue;
      weights.emplace_back(node, weight);
      total += weight;
    }
    for (auto& kept : weights) kept.second /= total;
    if (!(total > 1e-9)) weights.assign(corners.begin(), corners.end());
  }
}

std::vector<double> Gauges::read(const System& system, const Vector& x) const {
  if (weights_.empty()) return {};
  const Field field = with_boundary(*system.equation, x, system.discretisation.closure);
  std::vector<double> values;
  for (const auto& weights : weights_) {
    double& value = values.emplace_back(0);
    for (const auto& [node, weight] : weights) value += weight * field(node);
  }
  return values;
}

}  // namespace krylab
