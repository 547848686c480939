// The order of accuracy that a manufactured solution shows.

#include <fmt/core.h>

#include <algorithm>

#include "common/banded_lu.hpp"
#include "common/manufactured.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

struct Scheme {
  std::string label;
  bool has_robin_side = false;
  bool has_flow = false;
  std::string closure;  ///< The registry's name for it; empty for the one in common/.
  std::string stencil;
};

template <class Rule>
Rule rule_named(const std::map<std::string, Rule>& rules, const std::string& name, Rule otherwise) {
  if (name.empty()) return otherwise;
  if (!rules.contains(name)) throw NotImplemented(name);
  return rules.at(name);
}

double largest_error(const MethodRegistry& registry, const Scheme& scheme, std::size_t n) {
  Manufactured problem;
  if (scheme.has_robin_side) problem.robin = Side::west;
  if (scheme.has_flow) problem.uniform_flow = {10, 5};
  const Equation equation = problem.equation(n, n);
  const LinearSystem system = assemble(
      equation, rule_named<StencilRule>(registry.stencils, scheme.stencil, central_stencil),
      rule_named<ClosureRule>(registry.closures, scheme.closure, first_order_closure));
  return Manufactured::error(equation.grid, solve_directly(system.A, system.b));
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
