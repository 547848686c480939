#include "common/accuracy/transport_warnings.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <limits>

#include "common/face_fluxes.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

/// The largest h·|velocity| / diffusion of any link.
double cell_peclet_number(const Equation& equation) {
  const Grid& grid = equation.grid;
  const Velocity velocity = node_velocities(equation);
  double largest = 0;
  const auto take = [&largest](double h, double one, double other, double diffusion) {
    largest = std::max(largest, h * std::max(std::abs(one), std::abs(other)) / diffusion);
  };
  for (std::size_t j = 0; j <= grid.ny; ++j) {
    for (std::size_t i = 0; i <= grid.nx; ++i) {
      if (j > 0) take(grid.hx(), velocity.u(i, j), velocity.u(i + 1, j), equation.kx(i, j));
      if (i > 0) take(grid.hy(), velocity.v(i, j), velocity.v(i, j + 1), equation.ky(i, j));
    }
  }
  return largest;
}

/// The largest rate at which evaporation, less decay, makes a concentration grow in still water.
double fastest_enrichment(const Site& site, const Grid& grid) {
  const Field recharge = cell_means(site.recharge, grid);
  const Field porosity = cell_means(site.porosity, grid);
  double fastest = 0;
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) {
      fastest = std::max(
          fastest, (-recharge(i, j) - site.contaminant->decay) / (porosity(i, j) * site.thickness));
    }
  }
  return fastest;
}

/// No θ is stable for growth: one long step can make it infinite or negative.
void report_evaporation(const TimeSteps& steps, double enrichment, Outcome& outcome) {
  constexpr double most_per_step = 0.1;
  if (enrichment * steps.dt() <= most_per_step * (1 + 1e-9)) return;
  outcome.warnings.push_back(text(
      std::setprecision(3), "one step evaporates up to ", 100 * enrichment * steps.dt(),
      " % of the water in the pores, so the concentration may be far off. Use steps = ", std::fixed,
      std::setprecision(0), std::ceil(enrichment * steps.end / most_per_step), " or more."));
}

void report_oscillation(const System& system, double lowest, double highest, bool evaporates,
                        Outcome& outcome) {
  const Contaminant& contaminant = *system.site->contaminant;
  if (system.discretisation.stencil != central_stencil) return;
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
  if (evaporates) ceiling = infinity;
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

/// One step of Jacobi's method towards the solution with face fluxes shows where the two differ.
void report_mean_velocities(const System& system, Outcome& outcome) {
  const Site& site = *system.site;
  if (site.is_only_sampled || site.contaminant->has_face_fluxes || system.equation->has_face_fluxes)
    return;
  Equation exact = *system.equation;
  use_face_fluxes(exact);
  const LinearSystem other =
      assemble(exact, system.discretisation.stencil, system.discretisation.closure);
  const Vector& x = outcome.x;
  const Vector difference = (other.b - other.A * x) - (system.b - system.A * x);
  const Vector diagonal = other.A.diagonal();
  double worst = 0;
  std::size_t at = 0;
  for (std::size_t k = 0; k < x.size(); ++k) {
    if (!(std::abs(difference[k]) > worst * std::abs(diagonal[k]))) continue;
    worst = std::abs(difference[k] / diagonal[k]);
    at = k;
  }
  if (worst <= 0.01 * max_norm(x)) return;
  const Grid& grid = exact.grid;
  const std::size_t row = at / grid.nx + 1;
  outcome.warnings.push_back(text(std::setprecision(4), "the concentration near (",
                                  grid.x(at % grid.nx + 1), ", ", grid.y(row),
                                  ") is off by some per cent or more, because the velocities at "
                                  "the nodes do not balance there. ",
                                  "Add face_fluxes = true to [contaminant]."));
}

/// Where no condition holds, water enters with the concentration that it finds. A steady site has
/// been asked for a condition if it needs one.
void report_inflow(const System& system, Outcome& outcome) {
  const Equation& equation = *system.equation;
  const Grid& grid = equation.grid;
  double sources = 0;
  for (const PointSource& source : system.site->contaminant->sources)
    sources += std::abs(source.rate);
  double largest_flow = 0;
  for (const Side side : sides) {
    for (std::size_t m = 1; m <= grid.length(side); ++m)
      largest_flow = std::max(largest_flow, std::abs(water_leaving(equation, side, m)));
  }
  // The error of the head stirs still water, but by far less than this.
  const double trickle = 1e-6 * max_norm(equation.storage.values()) * grid.width * grid.height /
                         system.site->time->steps.end;
  for (const Side side : sides) {
    double water = 0;
    double brought = 0;
    for (std::size_t m = 1; m <= grid.length(side); ++m) {
      const double entering = -water_leaving(equation, side, m);
      if (equation.condition(side, m).gamma > 0 || entering <= 1e-6 * largest_flow) continue;
      const Node node = grid.inward(side, m, 1);
      water += entering;
      brought += entering * outcome.x[grid.index(node.i, node.j)];
    }
    if (brought <= 0.01 * (sources > 0 ? sources : water * max_norm(outcome.x)) || water < trickle)
      continue;
    outcome.warnings.push_back(text(
        "the water that enters on the ", to_string(side), " side brings contaminant, because it ",
        "takes the concentration that it finds. If it is clean, add a [[contaminant.boundary]] ",
        "there with concentration = 0."));
  }
}

}  // namespace

void add_transport_warnings(const System& system, double lowest, double highest, Outcome& outcome) {
  const Site& site = *system.site;
  const double enrichment = fastest_enrichment(site, system.equation->grid);
  if (site.time) report_evaporation(site.time->steps, enrichment, outcome);
  if (!outcome.result.converged()) return;
  // Unbalanced velocities also make it overshoot, and upwinding does not mend that.
  report_mean_velocities(system, outcome);
  report_oscillation(system, lowest, highest, enrichment > 0, outcome);
  if (!site.time) return;
  report_inflow(system, outcome);
  if (site.porosity.elsewhere == 1 && site.porosity.patches.empty()) {
    outcome.warnings.emplace_back(
        "the porosity is 1, as if the ground were all water, so the contaminant moves too slowly. "
        "Give [domain] a 'porosity', such as 0.25 for sand.");
  }
}

}  // namespace krylab
