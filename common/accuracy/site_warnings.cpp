#include "common/accuracy/site_warnings.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <set>

#include "common/stretches.hpp"
#include "common/text.hpp"
#include "common/thin_layers.hpp"

namespace krylab {
namespace {

/// A site of a thousand small zones should not bury its result.
constexpr std::size_t most_named = 5;

std::string name_of(const Site& site, const Zone* zone) {
  return zone->name.empty() ? text("zone ", zone - site.zones.data() + 1)
                            : text("the zone '", zone->name, "'");
}

std::string name_of(const Stretch& stretch) {
  std::string name = text("the ", stretch.condition.gamma > 0 ? "opening" : "closed stretch");
  if (!stretch.name.empty()) name += text(" '", stretch.name, "'");
  name += text(" on the ", to_string(stretch.side), " side");
  if (std::isfinite(stretch.from)) name += text(" from ", stretch.from);
  if (std::isfinite(stretch.to)) name += text(" to ", stretch.to);
  return name;
}

/// Advice to take a grid whose cells are smaller than `extent`.
std::string finer_grid(const Grid& grid, Point extent) {
  const double nx = std::max<double>(grid.nx, std::ceil(grid.width / extent.x));
  const double ny = std::max<double>(grid.ny, std::ceil(grid.height / extent.y));
  if (!(nx * ny <= max_unknowns)) return " No grid is fine enough for it.";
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
                                    finer_grid(grid, speck.extent)));
  }
}

void report_stretches(const std::vector<Stretch>& stretches, const Grid& grid, Outcome& outcome) {
  Equation scratch(grid);
  for (const auto& [stretch, length, has_node] : apply_stretches(stretches, scratch)) {
    const std::string remedy = finer_grid(grid, {length, length});
    const double cell = grid.spacing_along(stretch->side);
    const bool is_exact = stretch->condition.gamma > 0 && !stretch->condition.is_dirichlet();
    if (!has_node) {
      outcome.warnings.push_back(
          text(name_of(*stretch), " has no node of its own, and so no effect.", remedy));
    } else if (!is_exact && 2 * length < cell) {
      outcome.warnings.push_back(text(name_of(*stretch),
                                      " acts as if it were as long as a cell, which is ", cell, '.',
                                      remedy));
    } else {
      outcome.notes.push_back(
          text(name_of(*stretch), " is no longer than a cell, and takes the nearest node."));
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

void report_negative_values(const System& system, const Equation& equation,
                            const Contaminant& contaminant, Outcome& outcome) {
  if (!outcome.result.converged() || system.discretisation.stencil != central_stencil) return;
  const auto& sources = contaminant.sources;
  const auto& boundary = contaminant.boundary;
  const bool is_asked_for =
      std::any_of(sources.begin(), sources.end(), [](auto& one) { return one.rate < 0; }) ||
      std::any_of(boundary.begin(), boundary.end(),
                  [](auto& one) { return one.condition.reference < 0; });
  const double lowest = *std::min_element(outcome.x.begin(), outcome.x.end());
  const double noise = std::max(1e-6, 2 * outcome.estimated_error.value_or(0));
  const double peclet = cell_peclet_number(equation);
  if (is_asked_for || lowest >= -noise * max_norm(outcome.x) || peclet <= 2) return;
  outcome.warnings.push_back(text(
      std::setprecision(3), "the concentration falls to ", lowest, ". The cell Péclet number ",
      "reaches ", peclet, ", and above 2 central differences oscillate. Use --scheme upwind."));
}

}  // namespace

void add_site_warnings(const System& system, Outcome& outcome) {
  if (!system.site || !system.equation) return;
  const Site& site = *system.site;
  const Grid& grid = system.equation->grid;
  if (system.kind == System::Kind::transport && site.contaminant) {
    if (!site.is_only_sampled) report_stretches(site.contaminant->boundary, grid, outcome);
    report_negative_values(system, *system.equation, *site.contaminant, outcome);
  } else if (!site.is_only_sampled) {
    report_zones(site, grid, outcome);
    report_stretches(site.boundary, grid, outcome);
    report_rivers(site, grid, outcome);
  }
}

}  // namespace krylab
