#include "common/accuracy/site_warnings.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <limits>
#include <set>

#include "common/specks.hpp"
#include "common/stretches.hpp"
#include "common/text.hpp"
#include "common/thin_layers.hpp"

namespace krylab {
namespace {

/// A site of a thousand small zones should not bury its result.
constexpr std::size_t most_named = 5;

std::string name_of(const Site& site, const Zone* zone) {
  if (!zone->name.empty()) return text("the zone '", zone->name, "'");
  return zone->number > 0 ? text("zone ", zone->number)
                          : text("zone ", zone - site.zones.data() + 1);
}

std::string name_of(const NarrowStretch& narrow) {
  const Stretch& stretch = *narrow.stretch;
  return text("the ", stretch.condition.gamma > 0 ? "opening" : "closed stretch",
              stretch.name.empty() ? "" : text(" '", stretch.name, "'"), " on the ",
              to_string(stretch.side), " side from ", narrow.from, " to ", narrow.to);
}

Point middle_of(const NarrowStretch& narrow, const Grid& grid) {
  const std::vector<Point> ends =
      ends_of({.side = narrow.stretch->side, .from = narrow.from, .to = narrow.to},
              {.width = grid.width, .height = grid.height});
  return {(ends[0].x + ends[1].x) / 2, (ends[0].y + ends[1].y) / 2};
}

/// Advice to take a grid whose cells are smaller than `extent` at a place.
std::string finer_grid(const Grid& grid, Point at, Point extent) {
  const std::string locally = text(std::setprecision(6), " A [[refine]] with at = [", at.x, ", ",
                                   at.y, "] and spacing = ", std::setprecision(2),
                                   std::min(extent.x, extent.y) / 2, " resolves it.");
  if (grid.is_graded()) return locally;
  const double nx = std::max<double>(grid.nx, std::ceil(grid.width / extent.x));
  const double ny = std::max<double>(grid.ny, std::ceil(grid.height / extent.y));
  if (!(nx * ny <= max_unknowns)) return " No even grid is fine enough for it." + locally;
  return text(" --grid ", static_cast<std::size_t>(nx), 'x', static_cast<std::size_t>(ny),
              " resolves it.");
}

void report_zones(const Site& site, const Grid& grid, Outcome& outcome) {
  Equation scratch(grid);
  Strings names;
  const std::vector<const Zone*> zones = count_thin_layers(site, scratch);
  for (const Zone* zone : zones) {
    if (names.size() < most_named) names.push_back(name_of(site, zone));
  }
  if (zones.size() > most_named) names.push_back(text(zones.size() - most_named, " more"));
  if (!names.empty()) {
    outcome.notes.push_back(
        text("thin layers count by their true thickness, in or beside ", join(names, ", "), '.'));
  }

  std::set<const Zone*> named;
  std::set<std::size_t> places;
  for (const Speck& speck : specks_of(site, grid)) {
    const Node node = grid.nearest(speck.at);
    if (named.size() == most_named || !named.insert(speck.zone).second) continue;
    if (!places.insert(grid.index(node.i, node.j)).second && speck.is_gap) continue;
    const std::string what = speck.is_gap
                                 ? text(" has a gap at (", std::setprecision(4), speck.at.x, ", ",
                                        speck.at.y, ") that is narrower than a cell")
                                 : " is smaller than a cell";
    outcome.warnings.push_back(text(name_of(site, speck.zone), what,
                                    ", so the grid misses it or makes it larger.",
                                    finer_grid(grid, speck.at, speck.extent)));
  }
}

void report_stretches(const std::vector<Stretch>& stretches, Equation equation, Outcome& outcome) {
  for (const Side side : sides) equation.set_side(side, {});
  for (const NarrowStretch& narrow : apply_stretches(stretches, equation)) {
    const double length = narrow.to - narrow.from;
    const bool has_transfer =
        narrow.stretch->condition.gamma > 0 && !narrow.stretch->condition.is_dirichlet();
    const double cell = has_transfer ? length / 5 : length;
    const std::string remedy =
        finer_grid(equation.grid, middle_of(narrow, equation.grid), {cell, cell});
    if (narrow.acting_length == 0) {
      outcome.warnings.push_back(
          text(name_of(narrow), " has no node of its own, and so no effect.", remedy));
    } else if (has_transfer ? narrow.acting_length != length : narrow.acting_length > 2 * length) {
      outcome.warnings.push_back(text(name_of(narrow), " acts as if its length were ",
                                      std::setprecision(3), narrow.acting_length, '.', remedy));
    } else {
      outcome.notes.push_back(
          text(name_of(narrow), " is no longer than a cell, and takes the nearest node."));
    }
  }
}

void report_rivers(const Site& site, const Grid& grid, Outcome& outcome) {
  for (std::size_t k = 0; k < site.rivers.size(); ++k) {
    if (!river_nodes(site.rivers[k], grid).empty()) continue;
    outcome.warnings.push_back(text("river ", k + 1,
                                    " has no effect, because it keeps within half ",
                                    "a cell of the edge. Move it further inside."));
  }
}

void report_grading(const Site& site, const Grid& grid, Outcome& outcome) {
  if (site.fine_points.empty()) return;
  const Ruler x = grid.along_x();
  const Ruler y = grid.along_y();
  outcome.notes.push_back(text(std::setprecision(3), "the grid is graded: its spacing goes from ",
                               x.shortest_link(), " to ", x.longest_link(), " in x, and from ",
                               y.shortest_link(), " to ", y.longest_link(), " in y."));
  const Node fewest = nodes_needed(site.width, site.height, site.fine_points, steep_growth);
  if (fewest.i <= grid.nx && fewest.j <= grid.ny) return;
  const Node advised = nodes_needed(site.width, site.height, site.fine_points, gentle_growth);
  outcome.warnings.push_back(
      text("each spacing is more than ", steep_growth, " times the last, which costs accuracy. ",
           "Use a larger spacing in [[refine]], or --grid ", std::max(advised.i, grid.nx), 'x',
           std::max(advised.j, grid.ny), '.'));
}

/// The largest h·|velocity| / diffusion of any link.
double cell_peclet_number(const Equation& equation) {
  const Grid& grid = equation.grid;
  double largest = 0;
  const auto take = [&largest](double h, double one, double other, double diffusion) {
    largest = std::max(largest, h * std::max(std::abs(one), std::abs(other)) / diffusion);
  };
  for (std::size_t j = 0; j <= grid.ny; ++j) {
    for (std::size_t i = 0; i <= grid.nx; ++i) {
      if (j > 0) take(grid.hx(), equation.u(i, j), equation.u(i + 1, j), equation.kx(i, j));
      if (i > 0) take(grid.hy(), equation.v(i, j), equation.v(i, j + 1), equation.ky(i, j));
    }
  }
  return largest;
}

void report_oscillation(const System& system, double lowest, double highest, Outcome& outcome) {
  const Contaminant& contaminant = *system.site->contaminant;
  if (!outcome.result.converged() || system.discretisation.stencil != central_stencil) return;
  // Without a source of that sign, the concentration cannot leave the range of the boundary's.
  constexpr double infinity = std::numeric_limits<double>::infinity();
  double floor = 0;
  double ceiling = system.site->time ? system.site->time->initial_concentration : 0;
  for (const Stretch& stretch : contaminant.boundary) {
    floor = std::min(floor, stretch.condition.reference);
    ceiling = std::max(ceiling, stretch.condition.reference);
  }
  for (const PointSource& source : contaminant.sources)
    (source.rate < 0 ? floor : ceiling) = std::copysign(infinity, source.rate);
  const double noise =
      std::max(1e-6, 2 * outcome.estimated_error.value_or(0)) * std::max(-lowest, highest);
  const bool is_too_low = lowest < floor - noise;
  const double peclet = cell_peclet_number(*system.equation);
  if (peclet <= 2 || (!is_too_low && highest <= 1.01 * ceiling + noise)) return;
  outcome.warnings.push_back(
      text(std::setprecision(3), "the concentration ", is_too_low ? "falls" : "overshoots", " to ",
           is_too_low ? lowest : highest, ". The cell Péclet number reaches ", peclet,
           ", and above 2 central differences oscillate. Use --scheme upwind."));
}

/// `lowest` and `highest` are the extremes that the solution takes.
void report_site(const System& system, double lowest, double highest, Outcome& outcome) {
  const Site& site = *system.site;
  const Grid& grid = system.equation->grid;
  if (system.kind == System::Kind::transport && site.contaminant) {
    if (!site.is_only_sampled)
      report_stretches(site.contaminant->boundary, *system.equation, outcome);
    report_oscillation(system, lowest, highest, outcome);
  } else if (!site.is_only_sampled) {
    report_grading(site, grid, outcome);
    report_zones(site, grid, outcome);
    report_stretches(site.boundary, *system.equation, outcome);
    report_rivers(site, grid, outcome);
  }
}

}  // namespace

void add_site_warnings(const System& system, Outcome& outcome) {
  if (!system.site || !system.equation) return;
  const auto [lowest, highest] = std::minmax_element(outcome.x.begin(), outcome.x.end());
  report_site(system, *lowest, *highest, outcome);
}

void add_run_warnings(SolvedStage& stage) {
  if (!stage.record) return;
  report_site(stage.system, stage.record->lowest, stage.record->highest, stage.outcome);
  const Site& site = *stage.system.site;
  if (stage.is_transport() && site.porosity.elsewhere == 1 && site.porosity.patches.empty()) {
    stage.outcome.warnings.emplace_back(
        "the porosity is 1, as if the ground were all water, so the contaminant moves too slowly. "
        "Give [domain] a 'porosity', such as 0.25 for sand.");
  }
}

}  // namespace krylab
