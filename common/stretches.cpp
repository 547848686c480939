#include "common/stretches.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {
namespace {

double along_side(const Grid& grid, Side side, double index) {
  return side == Side::west || side == Side::east ? grid.y(index) : grid.x(index);
}

/// The last stretch that holds this place, or null.
const Stretch* stretch_at(const std::vector<Stretch>& stretches, Side side, double along) {
  for (auto stretch = stretches.rbegin(); stretch != stretches.rend(); ++stretch) {
    if (stretch->side == side && along > stretch->from && along < stretch->to) return &*stretch;
  }
  return nullptr;
}

}  // namespace

void sample_stretches(const std::vector<Stretch>& stretches, Equation& equation) {
  const Grid& grid = equation.grid;
  for (const Side side : sides) {
    for (std::size_t m = 1; m <= grid.length(side); ++m) {
      const Stretch* stretch = stretch_at(stretches, side, along_side(grid, side, m));
      if (stretch != nullptr) equation.condition(side, m) = stretch->condition;
    }
  }
}

std::vector<NarrowStretch> apply_stretches(const std::vector<Stretch>& stretches,
                                           Equation& equation) {
  sample_stretches(stretches, equation);
  const Grid& grid = equation.grid;
  std::vector<NarrowStretch> narrow;
  for (const Stretch& stretch : stretches) {
    const Side side = stretch.side;
    const auto nodes = static_cast<double>(grid.length(side));
    const double cell = grid.spacing_along(side);
    const double from = std::max(stretch.from, 0.0);
    const double length = std::min(stretch.to, along_side(grid, side, nodes + 1)) - from;
    const double middle = from + length / 2;
    if (length > 1.000001 * cell || stretch_at(stretches, side, middle) != &stretch) continue;

    const double nearest = std::clamp(std::round(middle / cell), 1.0, nodes);
    Condition& condition = equation.condition(side, static_cast<std::size_t>(nearest));
    const bool holds_it = stretch_at(stretches, side, along_side(grid, side, nearest)) == &stretch;
    const bool is_short = length < 0.999999 * cell;
    if (holds_it && !is_short) continue;
    const bool takes_it = holds_it || condition.gamma == 0;
    if (takes_it)
      condition = {stretch.condition.gamma * length / cell, stretch.condition.reference};
    if (stretch.condition.gamma > 0 || holds_it || !takes_it)
      narrow.push_back({&stretch, length, takes_it});
  }
  return narrow;
}

}  // namespace krylab
