#include "common/observations.hpp"

namespace krylab {

Gauges::Gauges(const System& system) {
  if (!system.site || !system.equation) return;
  for (const ObservationPoint& point : system.site->observations)
    weights_.push_back(weights_around(*system.site, system.equation->grid, point.at));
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
