#include "common/stages.hpp"

#include "common/text.hpp"

namespace krylab {
namespace {

Method from_zero(Method method) {
  method.start = "zero";
  return method;
}

void add_balance(const MethodRegistry& registry, SolvedStage& stage) {
  if (!stage.system.site || !stage.outcome.result.converged() || !registry.balance) return;
  try {
    const System& system = stage.system;
    if (registry.balance_under) {
      stage.balance =
          registry.balance_under(*system.equation, stage.outcome.x, system.discretisation);
    } else if (system.discretisation.name.empty()) {
      stage.balance = registry.balance(*system.equation, stage.outcome.x);
    }
  } catch (const NotImplemented&) {
    stage.outcome.notes.emplace_back("the balance is shown once exercise 9 provides it.");
  }
}

/// The nearest thing to `method` that copes with a nonsymmetric matrix.
Method for_transport(const MethodRegistry& registry, Method method) {
  if (method.preconditioner == "ic0") method.preconditioner = "ilu0";
  const auto named = registry.solvers.find(method.solver);
  if (named != registry.solvers.end() && named->second.needs_symmetry) method.solver = "bicgstab";
  return method;
}

}  // namespace

SolvedStage solve_stage(const MethodRegistry& registry, System system, const Method& method,
                        const GivenStart& start, const StageSolver& solver) {
  SolvedStage stage{.system = std::move(system)};
  const Vector x = start ? start(stage.system.b.size()) : Vector();
  const Vector* given = start ? &x : nullptr;
  const Method how = start ? from_zero(method) : method;
  stage.outcome =
      solver ? solver(stage.system, how, given) : solve(registry, stage.system, how, given);
  stage.method = stage.outcome.chosen.value_or(method);
  add_balance(registry, stage);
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
  const Method fitting = for_transport(registry, method);
  try {
    stages.push_back(solve_stage(registry, transport_system(site, nx, ny, head, discretisation),
                                 fitting, start, solver));
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(text("in the transport stage (", describe(fitting),
                                     "): ", error.what(), " --stage flow gives the head alone."));
  }
  if (fitting.solver != method.solver || fitting.preconditioner != method.preconditioner) {
    stages[1].outcome.notes.push_back(text(
        describe(method), " needs a symmetric matrix, so transport uses ", describe(fitting), "."));
  }
  return stages;
}

}  // namespace krylab
