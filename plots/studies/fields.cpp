// Maps and balances of the head and the contaminant.

#include <fmt/core.h>

#include <algorithm>

#include "common/output/numbers.hpp"
#include "plots/charts/maps.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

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

}  // namespace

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

}  // namespace krylab::studies
