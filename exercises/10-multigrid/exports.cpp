#include "exercises/support/exports.hpp"

#include "multigrid.hpp"

using namespace krylab;

namespace {

auto random_entry(Distribution distribution) {
  return [distribution](const Toolbox&, const System& system, const Method& method) {
    constexpr double amplitude = 1200;
    return random_start(system.b.size(), distribution, amplitude, method.seed);
  };
}

/// Without a site, b is all that is known of the sources.
Vector sources(const Toolbox& /*toolbox*/, const System& system, const Method& /*method*/) {
  if (!system.site || !system.equation) return system.b;
  const bool is_transport = system.site->contaminant && !system.equation->u.values().empty();
  return source_start(
      is_transport ? Site{.pumps = system.site->contaminant->sources} : *system.site,
      system.equation->grid);
}

/// A coarse grid has larger cell Péclet numbers, and can defeat a method that suits the fine one.
Vector solve_coarse(const Toolbox& toolbox, const System& coarse, Method method) {
  method.start = "zero";
  method.options.observer = nullptr;
  method.options.goal = nullptr;
  try {
    Outcome outcome = solve(toolbox, coarse, method);
    if (outcome.relative_residual <= 1 || outcome.result.converged()) return std::move(outcome.x);
  } catch (const BadPivot&) {
    // Elimination with row swaps needs none of those pivots.
  }
  return solve_directly(coarse.A, coarse.b);
}

Vector two_grid(const Toolbox& toolbox, const System& system, const Method& method) {
  return two_grid_start(system, method.coarsening, [&](const System& coarse) {
    return solve_coarse(toolbox, coarse, method);
  });
}

std::unique_ptr<Preconditioner> multigrid(const System& system, const Method& /*method*/,
                                          bool /*definite*/) {
  if (system.lattice) return std::make_unique<Multigrid>(system.A, *system.lattice);
  throw std::invalid_argument(system.name +
                              ": multigrid needs to know the grid, and a matrix alone has none. "
                              "Use --problem or --site, or --precond ilu0, ic0 or ssor.");
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.starts["sources"] = sources;
  exports.starts["uniform"] = random_entry(Distribution::uniform);
  exports.starts["exponential"] = random_entry(Distribution::exponential);
  exports.starts["reversed-exponential"] = random_entry(Distribution::reversed_exponential);
  exports.starts["two-grid"] = two_grid;
  exports.preconditioners["multigrid"] = {.make = multigrid};
}
