#include "common/stretches.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace krylab {
namespace {

/// The last stretch that holds this place, or null.
const Stretch* stretch_at(const std::vector<Stretch>& stretches, Side side, double along) {
  for (auto stretch = stretches.rbegin(); stretch != stretches.rend(); ++stretch) {
    if (stretch->side == side && along > stretch->from && along < stretch->to) return &*stretch;
  }
  return nullptr;
}

/// A part of a side in which one stretch holds throughout.
struct Run {
  const Stretch* stretch;
  double from;
  double to;
};

/// Later stretches can cut an earlier one into several runs.
std::vector<Run> runs_on(const std::vector<Stretch>& stretches, const Grid& grid, Side side) {
  const double end = grid.along(side).at(grid.length(side) + 1.0);
  std::vector<double> cuts;
  for (const Stretch& stretch : stretches)
    cuts.insert(cuts.end(), {std::clamp(stretch.from, 0.0, end), std::clamp(stretch.to, 0.0, end)});
  std::sort(cuts.begin(), cuts.end());
  std::vector<Run> runs;
  for (std::size_t k = 1; k < cuts.size(); ++k) {
    const Stretch* stretch = stretch_at(stretches, side, (cuts[k - 1] + cuts[k]) / 2);
    if (stretch == nullptr || cuts[k] - cuts[k - 1] <= 1e-10 * end) continue;
    if (runs.empty() || runs.back().stretch != stretch) runs.push_back({stretch, cuts[k - 1], 0});
    runs.back().to = cuts[k];
  }
  return runs;
}

std::optional<NarrowStretch> fit_to_nodes(const std::vector<Stretch>& stretches, const Run& run,
                                          Equation& equation) {
  const Grid& grid = equation.grid;
  const Side side = run.stretch->side;
  const Condition wanted = run.stretch->condition;
  const Ruler ruler = grid.along(side);
  const double length = run.to - run.from;
  const double middle = (run.from + run.to) / 2;
  const auto last = static_cast<double>(grid.length(side));
  const double nearest = std::clamp(std::round(ruler.index_at(middle)), 1.0, last);
  const auto m = static_cast<std::size_t>(nearest);
  NarrowStretch narrow{run.stretch, run.from, run.to};
  if (length > 1.000001 * ruler.spacing_at(middle)) {
    // Where the transfer, not the soil, limits the flow, the flow is as wrong as the length.
    const double gamma = wanted.gamma * ruler.relative_cell(m);
    const bool limits =
        gamma > 0 && gamma * grid.spacing_across(side) < equation.boundary_conductivity(side, m);
    const std::size_t before = ruler.link_at(run.from + 1e-9 * ruler.spacing_at(run.from));
    const std::size_t within = ruler.link_at(run.to - 1e-9 * ruler.spacing_at(run.to));
    narrow.acting_length = ruler.face(within) - ruler.face(before);
    const bool is_off =
        within - before < ruler.count() && std::abs(narrow.acting_length - length) > 0.25 * length;
    return limits && is_off ? std::optional(narrow) : std::nullopt;
  }
  Condition& condition = equation.condition(side, m);
  const double cell = ruler.cell(m);
  const double place = ruler.at(nearest);
  const Stretch* owner = stretch_at(stretches, side, place);
  const bool holds_it = owner == run.stretch && place >= run.from && place <= run.to;
  if (holds_it && length > 0.999999 * cell) return {};
  if (!holds_it && condition.gamma > 0)
    return owner == run.stretch ? std::nullopt : std::optional(narrow);
  if (!holds_it && wanted.gamma == 0) return {};
  condition = {wanted.gamma * length / ruler.mean_spacing(), wanted.reference};
  narrow.acting_length = wanted.gamma > 0 && !wanted.is_dirichlet() ? length : cell;
  return narrow;
}

}  // namespace

bool is_prescribed_throughout(const std::vector<Stretch>& stretches, const Grid& grid, Side side) {
  for (std::size_t m = 1; m <= grid.length(side); ++m) {
    const Stretch* stretch = stretch_at(stretches, side, grid.along(side).at(m));
    if (stretch == nullptr || !stretch->condition.is_dirichlet()) return false;
  }
  return true;
}

void sample_stretches(const std::vector<Stretch>& stretches, Equation& equation) {
  const Grid& grid = equation.grid;
  for (const Side side : sides) {
    for (std::size_t m = 1; m <= grid.length(side); ++m) {
      const Stretch* stretch = stretch_at(stretches, side, grid.along(side).at(m));
      if (stretch == nullptr) continue;
      equation.condition(side, m) = stretch->condition;
      equation.condition(side, m).gamma *= grid.along(side).relative_cell(m);
    }
  }
}

std::vector<NarrowStretch> apply_stretches(const std::vector<Stretch>& stretches,
                                           Equation& equation) {
  sample_stretches(stretches, equation);
  std::vector<NarrowStretch> narrow;
  for (const Side side : sides) {
    for (const Run& run : runs_on(stretches, equation.grid, side)) {
      if (const auto found = fit_to_nodes(stretches, run, equation)) narrow.push_back(*found);
    }
  }
  return narrow;
}

}  // namespace krylab
