#include "common/accuracy/site_warnings.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <set>

#include "common/accuracy/transport_warnings.hpp"
#include "common/observations.hpp"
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

/// The middle of the box around that part of it which lies in the site.
Point middle_of(const Patch& patch, const Site& site) {
  const auto middle = [&patch](double Point::*coordinate, double extent) {
    const auto [first, last] = std::minmax_element(
        patch.polygon.begin(), patch.polygon.end(),
        [coordinate](Point a, Point b) { return a.*coordinate < b.*coordinate; });
    return (std::clamp((*first).*coordinate, 0.0, extent) +
            std::clamp((*last).*coordinate, 0.0, extent)) /
           2;
  };
  return {middle(&Point::x, site.width), middle(&Point::y, site.height)};
}

std::string refine_table(Point at, double spacing) {
  const double unit = std::pow(10.0, std::floor(std::log10(spacing)) - 1);  // two digits
  return text(std::setprecision(9), "[[refine]] with at = [", at.x, ", ", at.y,
              "] and spacing = ", unit * std::round(spacing / unit));
}

/// Advice to grade the grid for something of this size.
std::string refining(Point at, double size) {
  return text(" A ", refine_table(at, size / 4), " resolves it.");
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

/// The cells end half a spacing from each side, except where a graded grid's reach it.
void report_rim(const Site& site, const Grid& grid, Outcome& outcome) {
  if (site.recharge.is_zero() && (!site.time || site.storage.is_zero())) return;
  const Point low{grid.along_x().face(0), grid.along_y().face(0)};
  const Point high{grid.along_x().face(grid.nx), grid.along_y().face(grid.ny)};
  const double lost = 1 - (high.x - low.x) / site.width * (high.y - low.y) / site.height;
  if (lost > 0.02) {
    outcome.notes.push_back(text(std::setprecision(2), "the half cells along the sides, about ",
                                 100 * lost, " % of the site, get no recharge and store nothing. ",
                                 "A grid that is finer at the sides has less of that."));
  }
  for (const Property* property : {&site.recharge, &site.storage}) {
    for (const Patch& patch : property->patches) {
      const Point at = middle_of(patch, site);
      if (at.x > low.x && at.x < high.x && at.y > low.y && at.y < high.y) continue;
      const double to_side = std::min({at.x, at.y, site.width - at.x, site.height - at.y});
      if (to_side <= 0) continue;
      return outcome.warnings.push_back(
          text(patch.name.empty() ? "a zone" : text("the zone '", patch.name, "'"),
               " lies mostly within half a cell of a side, where its recharge and storage do not "
               "count.",
               refining(at, std::min(to_side, grid.hx()))));
    }
  }
}

/// How far the solution bends away from a straight line between a node and its neighbours. It goes
/// by the fluxes, so that the kink at the edge of a soil, which the scheme follows, does not count.
double sag_at(const Equation& equation, const Field& p, Node node) {
  const auto [i, j] = node;
  const auto sag = [own = p(node)](double k_before, double before, double k_after, double after) {
    return std::abs(k_before * (before - own) + k_after * (after - own)) /
           (8 * std::max(k_before, k_after));
  };
  return sag(equation.kx(i - 1, j), p(i - 1, j), equation.kx(i, j), p(i + 1, j)) +
         sag(equation.ky(i, j - 1), p(i, j - 1), equation.ky(i, j), p(i, j + 1));
}

/// No grid resolves the tip of a well's cone, so there a [[refine]] is all that can be asked.
bool is_at_refined_source(const Site& site, Point at) {
  const auto is_here = [at](const auto& other) { return other.at.x == at.x && other.at.y == at.y; };
  const auto has_one = [&](const auto& all) {
    return std::any_of(all.begin(), all.end(), is_here);
  };
  return has_one(site.fine_points) &&
         (has_one(site.pumps) || (site.contaminant && has_one(site.contaminant->sources)));
}

/// Of the observations whose cells are too wide for the solution, names the worst.
void report_observations(const System& system, Outcome& outcome) {
  const Site& site = *system.site;
  if (site.observations.empty() || !outcome.result.converged()) return;
  const Grid& grid = system.equation->grid;
  const Field p = up_to_the_corners(system, outcome.x);
  const auto [lowest, highest] = std::minmax_element(p.values().begin(), p.values().end());
  const double noise = (system.kind == System::Kind::transport ? 1e-3 : 1e-6) * max_norm(outcome.x);
  double worst = std::max(0.05 * (*highest - *lowest), noise);
  const ObservationPoint* named = nullptr;
  for (const ObservationPoint& point : site.observations) {
    if (is_at_refined_source(site, point.at)) continue;
    for (const auto& [node, weight] : weights_around(site, grid, point.at)) {
      if (node.i == 0 || node.j == 0 || node.i > grid.nx || node.j > grid.ny) continue;
      const double sag = sag_at(*system.equation, p, node);
      if (sag <= worst) continue;
      worst = sag;
      named = &point;
    }
  }
  if (named == nullptr) return;
  const double wide = grid.along_x().spacing_at(named->at.x);
  const double high = grid.along_y().spacing_at(named->at.y);
  outcome.warnings.push_back(text(
      std::setprecision(3), "the observation '", named->name, "' may be far off: its cell is ",
      wide, " by ", high, ", and the solution bends sharply within that. Try a ",
      refine_table(named->at, std::min({std::max(wide, high), grid.hx(), grid.hy()}) / 8), '.'));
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
  report_observations(system, outcome);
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
