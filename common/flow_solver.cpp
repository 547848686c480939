// Finds the head for a transport problem with whatever solvers a registry has.

#include "common/method_registry.hpp"

namespace krylab {

FlowSolver flow_solver(const MethodRegistry& registry) {
  return [&registry](const System& flow) {
    constexpr std::size_t small = 12'000;
    if (flow.b.size() <= small) return solve_flow_directly(flow);
    const std::string solver = flow.A.is_symmetric() ? "pcg" : "bicgstab";
    for (const char* name : {"multigrid", "rilu", "ssor"}) {
      if (!registry.preconditioners.contains(name) || !registry.solvers.contains(solver)) continue;
      try {
        Outcome head =
            solve(registry, flow,
                  {.solver = solver, .preconditioner = name, .options{.tolerance = 1e-12}});
        if (head.relative_residual < 1e-9) return std::move(head.x);
      } catch (const NotImplemented&) {
        continue;  // a student's registry may not have got this far
      }
    }
    return solve_flow_directly(flow);
  };
}

}  // namespace krylab
