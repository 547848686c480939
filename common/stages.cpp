#include "common/stages.hpp"

#include <algorithm>
#include <cmath>

#include "common/face_fluxes.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

Method from_zero(Method method) {
  method.start = "zero";
  return method;
}

/// A balance sees only the sum of the sources in each cell, so the recharge there hides as much of
/// a pump's rate. This is the amount that it hides from each side of the balance.
double hidden_by_recharge(const System& system) {
  if (system.kind != System::Kind::flow || system.site->recharge.is_zero()) return 0;
  const Grid& grid = system.equation->grid;
  const Field recharge = cell_means(system.site->recharge, grid);
  double hidden = 0;
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) {
      const double from_above = recharge(i, j) * grid.along_x().cell(i) * grid.along_y().cell(j);
      const double others = system.equation->f(i, j) * grid.hx() * grid.hy() - from_above;
      const double smaller = std::min(std::abs(from_above), std::abs(others));
      if (from_above * others < 0 && smaller > 1e-9 * std::abs(from_above)) hidden += smaller;
    }
  }
  return hidden;
}

}  // namespace

std::optional<Balance> balance_of(const MethodRegistry& registry, const System& system,
                                  const Vector& x, Strings& notes) {
  if (!system.site || !registry.balance) return {};
  if (!registry.balance_under && !system.discretisation.name.empty()) return {};
  try {
    Balance balance = registry.balance_under
                          ? registry.balance_under(*system.equation, x, system.discretisation)
                          : registry.balance(*system.equation, x);
    const Equation& equation = *system.equation;
    if (equation.has_face_fluxes && system.discretisation.stencil == central_stencil) {
      correct_central_outflow(equation, with_boundary(equation, x, system.discretisation.closure),
                              balance);
    }
    const double hidden = hidden_by_recharge(system);
    balance.supplied += hidden;
    balance.withdrawn += hidden;
    return balance;
  } catch (const NotImplemented&) {
    notes.emplace_back("the balance is shown once exercise 9 provides it.");
  }
  return {};
}

Method for_transport(const MethodRegistry& registry, const Method& method, Strings& notes) {
  Method fitting = method;
  if (method.preconditioner == "ic0") fitting.preconditioner = "ilu0";
  const auto named = registry.solvers.find(method.solver);
  if (named != registry.solvers.end() && named->second.needs_symmetry) fitting.solver = "bicgstab";
  if (fitting.solver != method.solver || fitting.preconditioner != method.preconditioner) {
    notes.push_back(text(describe(method), " needs a symmetric matrix, so transport uses ",
                         describe(fitting), "."));
  }
  return fitting;
}

SolvedStage solve_stage(const MethodRegistry& registry, System system, const Method& method,
                        const GivenStart& start, const StageSolver& solver) {
  SolvedStage stage{.system = std::move(system)};
  const Vector x = start ? start(stage.system.b.size()) : Vector();
  const Vector* given = start ? &x : nullptr;
  const Method how = start ? from_zero(method) : method;
  stage.outcome =
      solver ? solver(stage.system, how, given) : solve(registry, stage.system, how, given);
  stage.method = stage.outcome.chosen.value_or(method);
  if (stage.outcome.result.converged())
    stage.balance = balance_of(registry, stage.system, stage.outcome.x, stage.outcome.notes);
  return stage;
}

std::vector<SolvedStage> solve_flow_and_transport(const MethodRegistry& registry, const Site& site,
                                                  std::size_t nx, std::size_t ny,
                                                  const Method& method, const GivenStart& start,
                                                  const Discretisation& discretisation,
                                                  const StageSolver& solver) {
  std::vector<SolvedStage> stages;
  stages.push_back(solve_stage(registry, flow_system(site, nx, ny, discretisation),
                               start ? from_zero(method) : method, {}, solver));
  if (!stages[0].outcome.result.converged()) {
    stages[0].outcome.notes.emplace_back("transport was left out, because it needs the head.");
    return stages;
  }
  // A two-grid start asks for the head on a coarser grid too.
  const FlowSolver head = [&registry, nx, ny, found = stages[0].outcome.x](const System& flow) {
    const bool same = flow.lattice->nx == nx && flow.lattice->ny == ny;
    return same ? found : flow_solver(registry)(flow);
  };
  Strings notes;
  const Method fitting = for_transport(registry, method, notes);
  try {
    stages.push_back(solve_stage(registry, transport_system(site, nx, ny, head, discretisation),
                                 fitting, start, solver));
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(text("in the transport stage (", describe(fitting),
                                     "): ", error.what(), " --stage flow gives the head alone."));
  }
  for (const std::string& note : notes) stages[1].outcome.notes.push_back(note);
  return stages;
}

}  // namespace krylab
