#include "common/accuracy/site_warnings.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <set>

#include "common/accuracy/transport_warnings.hpp"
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

/// Advice to grade the grid for something of this size.
std::string refining(Point at, double size) {
  const double unit = std::pow(10.0, std::floor(std::log10(size / 4)) - 1);  // two digits
  return text(std::setprecision(9), " A [[refine]] with at = [", at.x, ", ", at.y,
              "] and spacing = ", unit * std::round(size / 4 / unit), " resolves it.");
}

/// Advice to take a grid whose cells are smaller than `extent` at a place.
std::string finer_grid(const Grid& grid, Point at, Point extent) {
  std::string locally = refining(at, std::min(extent.x, extent.y));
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
    } else if (has_transfer ? narrow.acting_length != length
                            : narrow.acting_length > 2 * length || equation.grid.is_graded()) {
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

/// Beside a prescribed head, what a pump does is in proportion to its distance from it.
void report_pumps(const Site& site, const Equation& flow, Outcome& outcome) {
  const Grid& grid = flow.grid;
  std::size_t named = 0;
  for (std::size_t k = 0; k < site.pumps.size(); ++k) {
    const Point at = site.pumps[k].at;
    const Node node = grid.nearest(at);
    for (const Side side : sides) {
      const std::size_t m = is_upright(side) ? node.j : node.i;
      const auto place = [&](Node n) { return is_upright(side) ? grid.x(n.i) : grid.y(n.j); };
      const double edge = place(grid.inward(side, m, 0));
      const double distance = std::abs((is_upright(side) ? at.x : at.y) - edge);
      const double first = std::abs(place(grid.inward(side, m, 1)) - edge);
      if (!flow.condition(side, m).is_dirichlet() || distance >= 0.8 * first ||
          ++named > most_named)
        continue;
      outcome.warnings.push_back(text(std::setprecision(3), "pump ", k + 1, " lies ", distance,
                                      " from the prescribed head on the ", to_string(side),
                                      " side, but acts from ", first,
                                      ", and so draws the head down too far.",
                                      distance > 0 ? refining(at, distance) : " Move it inside."));
    }
  }
}

/// An even grid's cells end half a spacing from each side.
void report_rim(const Site& site, const Grid& grid, Outcome& outcome) {
  if (grid.is_graded() || (site.recharge.is_zero() && (!site.time || site.storage.is_zero())))
    return;
  double lost = 0;
  for (const Side side : sides) {
    if (!is_prescribed_throughout(site.boundary, grid, side))
      lost += grid.spacing_across(side) / 2 * grid.along(side).extent() / site.width / site.height;
  }
  if (lost <= 0.02) return;
  outcome.notes.push_back(
      text(std::setprecision(2), "the half cells along the sides, about ", 100 * lost, " % of the ",
           "site, get no recharge and store nothing. A finer or a graded grid has less of that."));
}

/// A three-point closure does not make the flux through a closed wall zero.
void report_leaks(const System& system, Outcome& outcome) {
  if (system.discretisation.closure == first_order_closure || !outcome.result.converged()) return;
  const Equation& flow = *system.equation;
  const Grid& grid = flow.grid;
  const Field p = with_boundary(flow, outcome.x, system.discretisation.closure);
  double leaked = 0;
  double moved = 0;
  for (const Side side : sides) {
    double through_wall = 0;
    for (std::size_t m = 1; m <= grid.length(side); ++m) {
      const double flux = flow.boundary_conductivity(side, m) *
                          (p(grid.inward(side, m, 1)) - p(grid.inward(side, m, 0))) *
                          grid.spacing_along(side) / grid.spacing_across(side);
      if (flow.condition(side, m).gamma == 0) through_wall += flux;
      moved += std::abs(flux);
    }
    leaked += std::abs(through_wall);
  }
  for (const PointSource& pump : system.site->pumps) moved += std::abs(pump.rate);
  if (leaked <= 0.03 * moved || leaked < 1e-6 * max_norm(flow.kx.values()) * max_norm(outcome.x))
    return;
  outcome.warnings.push_back(text(
      std::setprecision(3), "the closed sides pass ", leaked, " per day, because this closure ",
      "needs a smooth head beside them. Leave --closure out, or refine there."));
}

void report_grading(const Site& site, const Grid& grid, Outcome& outcome) {
  if (site.fine_points.empty()) return;
  const Ruler x = grid.along_x();
  const Ruler y = grid.along_y();
  outcome.notes.push_back(text(std::setprecision(3), "the grid is graded: its spacing goes from ",
                               x.shortest_link(), " to ", x.longest_link(), " in x, and from ",
                               y.shortest_link(), " to ", y.longest_link(), " in y."));
  const auto flag = gentler_grid(grid, site.fine_points, steep_growth);
  if (!flag) return;
  outcome.warnings.push_back(text("each spacing is more than ", steep_growth,
                                  " times the last, which costs accuracy. ",
                                  "Use a larger spacing in [[refine]], or ", *flag, '.'));
}

/// `lowest` and `highest` are the extremes that the solution takes.
void report_site(const System& system, double lowest, double highest, Outcome& outcome) {
  const Site& site = *system.site;
  const Grid& grid = system.equation->grid;
  if (system.kind == System::Kind::transport && site.contaminant) {
    if (!site.is_only_sampled)
      report_stretches(site.contaminant->boundary, *system.equation, outcome);
    add_transport_warnings(system, lowest, highest, outcome);
  } else if (!site.is_only_sampled) {
    report_grading(site, grid, outcome);
    report_zones(site, grid, outcome);
    report_stretches(site.boundary, *system.equation, outcome);
    report_rivers(site, grid, outcome);
    report_pumps(site, *system.equation, outcome);
    report_rim(site, grid, outcome);
    report_leaks(system, outcome);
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
}

}  // namespace krylab
