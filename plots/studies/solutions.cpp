// The studies that look at the solution itself: catalyst, fields and accuracy.

#include <fmt/core.h>

#include <algorithm>

#include "common/banded_lu.hpp"
#include "common/problems.hpp"
#include "plots/gnuplot/line_styles.hpp"
#include "plots/studies/studies.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

/// By the named method if that works, and else by elimination, so that there is a field to draw.
Vector solution_of(const Setting& setting, const System& system, const std::string& name,
                   StudyReport& report) {
  Method method = methods_named({name})[0];
  method.options.tolerance = 1e-10;
  const Trial trial = setting.lab.solve_once(system, method);
  report.record(Trials{trial});
  if (trial.verified()) return solve(setting.lab.registry, system, method).x;
  report.method.push_back(format("{} is drawn from banded LU, since {} gave {}.", system.name, name,
                                 iterations_in_words(trial)));
  return solve_directly(system.A, system.b);
}

Figure grid_of_disc(const System& system) {
  const std::size_t n = system.lattice->nx;
  Series dots{.mark = Mark::points};
  for (const Index point : system.lattice->points) {
    const std::size_t column = point / n;
    dots.add(column + 1.0, point % n + 1.0);
  }
  return {.name = "grid",
          .title = format("The grid of {}: {} unknowns", system.name, readable(dots.x.size())),
          .x = {"grid column", false, 0, n + 1.0},
          .y = {"grid row", false, 0, n + 1.0},
          .series = {dots},
          .is_spy = true};
}

/// Gives the blank neighbours of the unknowns their value 0, so that the outer contours close.
void add_cold_edge(Raster& raster) {
  const std::vector<double> inside = raster.values;
  for (std::size_t k = raster.nx + 1; k + raster.nx + 1 < inside.size(); ++k) {
    if (std::isnan(inside[k])) continue;
    for (const std::size_t middle : {k - raster.nx, k, k + raster.nx}) {
      for (const std::size_t near : {middle - 1, middle, middle + 1}) {
        if (std::isnan(inside[near])) raster.values[near] = 0;
      }
    }
  }
}

void add_balance(const MethodRegistry& registry, const System& system, const Vector& x,
                 DataTable& table, StudyReport& report) {
  try {
    if (!registry.balance) throw NotImplemented("the mass balance");
    const Balance b = registry.balance(*system.equation, x);
    table.rows.push_back({system.name, b.supplied, b.withdrawn, b.reacted, b.outflow[0],
                          b.outflow[1], b.outflow[2], b.outflow[3], b.imbalance()});
    report.results.back() += format(" Its balance closes to {:.0e} of the supply.",
                                    std::abs(b.imbalance()) / b.supplied);
  } catch (const NotImplemented&) {
    report.results.back() += " Its balance is not implemented.";
  }
}

struct Scheme {
  std::string label;
  bool has_robin_side = false;
  bool has_flow = false;
  std::string closure;  ///< The toolbox's name for it; empty for the one in common/.
  std::string stencil;
};

double exact(const Grid& grid, Node node) {
  return std::exp(grid.x(node.i) + grid.y(node.j) / 2);
}

Equation manufactured(const Scheme& scheme, std::size_t n) {
  const Point flow = scheme.has_flow ? Point{10, 5} : Point{0, 0};
  Equation equation({1, 1, n, n});
  const Grid& grid = equation.grid;
  equation.u = Field(grid, flow.x);
  equation.v = Field(grid, flow.y);
  for (std::size_t j = 1; j <= n; ++j) {
    for (std::size_t i = 1; i <= n; ++i) {
      equation.f(i, j) = (flow.x + flow.y / 2 - 1.25) * exact(grid, {i, j});
    }
    for (const Side side : sides) {
      const double p = exact(grid, grid.inward(side, j, 0));
      equation.condition(side, j) = side == Side::west && scheme.has_robin_side
                                        ? Condition{2, p / 2}
                                        : Condition::dirichlet(p);
    }
  }
  return equation;
}

template <class Rule>
Rule rule_named(const std::map<std::string, Rule>& rules, const std::string& name, Rule otherwise) {
  if (name.empty()) return otherwise;
  if (!rules.contains(name)) throw NotImplemented(name);
  return rules.at(name);
}

double largest_error(const MethodRegistry& registry, const Scheme& scheme, std::size_t n) {
  const Equation equation = manufactured(scheme, n);
  const LinearSystem system = assemble(
      equation, rule_named<StencilRule>(registry.stencils, scheme.stencil, central_stencil),
      rule_named<ClosureRule>(registry.closures, scheme.closure, first_order_closure));
  Vector error = solve_directly(system.A, system.b);
  for (std::size_t k = 0; k < n * n; ++k) error[k] -= exact(equation.grid, {k % n + 1, k / n + 1});
  return max_norm(error);
}

Series convergence_of(const Setting& setting, const Scheme& scheme, DataTable& table,
                      StudyReport& report) {
  Series errors{.label = scheme.label, .mark = Mark::line_and_points};
  double order = NAN;
  try {
    for (std::size_t n = 7; n <= setting.pick(31U, 127U, 255U); n = 2 * n + 1) {
      if (setting.lab.progress) setting.lab.progress(scheme.label, format("{0} × {0}", n));
      const double error = largest_error(setting.lab.registry, scheme, n);
      if (!errors.y.empty()) order = std::log2(errors.y.back() / error);
      errors.add(1 / (n + 1.0), error);
      table.rows.push_back({scheme.label, static_cast<double>(n), errors.x.back(), error, order});
    }
    errors.note = format("order {:.2f}", order);
  } catch (const NotImplemented&) {
    errors.note = "not implemented";
  } catch (const std::invalid_argument& error) {
    errors.note = "failed";
    report.method.push_back(format("{} failed: {}", scheme.label, error.what()));
  }
  report.results.push_back(format("{}: {}.", scheme.label, errors.note));
  return errors;
}

/// Slopes 1 and 2, a little above the least and a little below the most accurate line.
void add_ideal_slopes(Figure& figure) {
  const Series& known = figure.series[0];
  if (known.x.empty()) return;
  const double coarse = known.x.front();
  const double fine = known.x.back();
  double top = 0;
  double bottom = HUGE_VAL;
  for (const Series& series : figure.series) {
    if (series.y.empty()) continue;
    top = std::max(top, 2.5 * series.y[0]);
    bottom = std::min(bottom, series.y[0] / 2.5);
  }
  figure.series.push_back(guide("slope 1", {coarse, top}, {fine, top * fine / coarse}));
  figure.series.push_back(
      guide("slope 2", {coarse, bottom}, {fine, bottom * std::pow(fine / coarse, 2)}));
}

}  // namespace

StudyReport catalyst(const Setting& setting) {
  const int n = setting.pick(20, 50, 150);
  const System system = setting.lab.problem(format("disc:{}", n));
  StudyReport report;
  report.method = {
      "A catalyst particle that makes heat evenly obeys −ΔT = 1 on the unit disc, with T = 0 on "
      "its "
      "edge; the exact solution is (1 − r²)/4. The grid points inside the disc are the unknowns of "
      "the five-point Laplacian, with b = 1, and T is h² times x. CG starts from 0 and ends at "
      "‖b − Ax‖ ≤ 10⁻⁸·‖b‖. SSOR has ω = 1.5 and RILU ω = 0.95.",
      how_measured(setting.lab)};
  const Trials trials =
      setting.lab.profile(system, methods_named({"cg", "cg + jacobi", "cg + ic0", "cg + ssor",
                                                 "cg + milu", "cg + rilu", "cg + multigrid"}));
  report.record(trials);
  std::string counts = format("CG on {} gives {}", system.name, iterations_in_words(trials[0]));
  for (std::size_t k = 1; k < trials.size(); ++k) {
    counts += format("; with {}, {}", trials[k].method.preconditioner, count_of(trials[k]));
  }
  const double h = 2.0 / (n - 1);
  const Vector temperature = h * h * solution_of(setting, system, "cg", report);
  report.results = {
      counts + ".", name_the_fastest(trials),
      format("The highest temperature is {:.4f}; the exact one is 0.25.", max_norm(temperature))};

  Figure contours = field_figure("temperature", system, temperature).value();
  contours.title = "The temperature in the catalyst disc";
  contours.x.label = "x";
  contours.y.label = "y";
  contours.raster.x_first = contours.raster.y_first = -1;
  contours.raster.x_last = contours.raster.y_last = 1;
  contours.raster.scale.label = "temperature T";
  contours.raster.is_warm = true;
  add_cold_edge(contours.raster);
  report.show(grid_of_disc(system), "The unknowns are numbered column by column.");
  report.show(spy_figure("matrix", system), "The band is as wide as the grid column is long.");
  report.show(contours);
  report.show(history_figure("history", "Preconditioned CG on " + system.name, histories_of(trials),
                             Against::iterations),
              "The diagonal is constant, so Jacobi changes nothing.");
  report.show(iteration_bars("iterations", "Iterations on " + system.name, trials));
  report.show(time_bars("time", "Time to solve " + system.name, trials));
  return report;
}

StudyReport fields(const Setting& setting) {
  StudyReport report;
  report.method = {
      "The head solves −∇·(K∇p) = f. The arrows show Darcy's velocity −K∇p; their length grows as "
      "the square root of the speed, up to a limit. That velocity carries the contaminant, which "
      "also diffuses and decays. Solves end at ‖b − Ax‖ ≤ 10⁻¹⁰·‖b‖, and the colours of the plume "
      "cover six powers of ten."};
  DataTable balances{"balances",
                     "Balances per day; an outflow is negative for inflow",
                     {"system", "supplied", "withdrawn", "decayed or pumped", "out west",
                      "out east", "out south", "out north", "imbalance"}};
  for (const std::string problem : {"aquifer", "plume-flow", "plume"}) {
    const bool is_plume = problem == "plume";
    const System system = setting.lab.problem(on_grid(problem, setting.pick(40, 200, 300)));
    const Vector x =
        solution_of(setting, system, is_plume ? "bicgstab + ilu0" : "cg + rilu", report);
    const auto ends = std::minmax_element(x.begin(), x.end());
    report.results.push_back(format("In {} the {} runs from {} to {} {}.", system.name,
                                    is_plume ? "concentration" : "head", readable(*ends.first),
                                    readable(*ends.second), is_plume ? "g/m³" : "m"));
    add_balance(setting.lab.registry, system, x, balances, report);
    report.show(field_figure(problem, system, x).value());
  }
  if (!balances.rows.empty()) report.tables = {balances};
  return report;
}

StudyReport accuracy(const Setting& setting) {
  StudyReport report;
  report.method = {
      "On the unit square with K = 1, sources and boundary values are chosen so that the solution "
      "is exp(x + y/2). The west side has either that value (Dirichlet) or a Robin condition with "
      "γ = 2. The runs with flow have the velocity (10, 5) and Dirichlet sides.",
      "Each system is solved by banded LU, so the error is that of the discretisation alone. The "
      "order is log₂ of the ratio of the largest errors on the two finest grids."};
  DataTable table{"errors", "The largest error at a node", {"scheme", "n", "h", "error", "order"}};
  const auto chart = [&](const char* name, const char* title, const std::vector<Scheme>& schemes) {
    Figure figure{name, title, {"mesh width h", true}, {"largest error at a node", true}};
    for (const Scheme& scheme : schemes)
      figure.series.push_back(convergence_of(setting, scheme, table, report));
    add_ideal_slopes(figure);
    report.show(figure);
  };
  chart("closures", "The boundary closure sets the order of the whole solution",
        {{"Dirichlet"},
         {"Robin, two points", true},
         {"Robin, three points", true, false, "second-order"}});
  chart("convection", "Central and upwind differences for the flow",
        {{"Central", false, true}, {"Upwind", false, true, "", "upwind"}});
  report.tables = {table};
  return report;
}

}  // namespace krylab::studies
