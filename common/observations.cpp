#include "common/observations.hpp"

namespace krylab {

Field up_to_the_corners(const System& system, const Vector& x) {
  const Equation& equation = *system.equation;
  const Grid& grid = equation.grid;
  Field field = with_boundary(equation, x, system.discretisation.closure);
  for (const Side side : sides) {
    const auto hold = [&](std::size_t last, std::size_t corner) {
      const Condition& condition = equation.condition(side, last);
      if (condition.is_dirichlet()) field(grid.inward(side, corner, 0)) = condition.reference;
    };
    hold(1, 0);
    hold(grid.length(side), grid.length(side) + 1);
  }
  return field;
}

Gauges::Gauges(const System& system) {
  if (!system.site || !system.equation) return;
  for (const ObservationPoint& point : system.site->observations)
    weights_.push_back(weights_around(*system.site, system.equation->grid, point.at));
}

std::vector<double> Gauges::read(const System& system, const Vector& x) const {
  if (weights_.empty()) return {};
  const Field field = up_to_the_corners(system, x);
  std::vector<double> values;
  for (const auto& weights : weights_) {
    double& value = values.emplace_back(0);
    for (const auto& [node, weight] : weights) value += weight * field(node);
  }
  return values;
}

}  // namespace krylab
