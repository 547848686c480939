#include "exercises/support/exports.hpp"

#include "common/problems.hpp"
#include "exercises/support/probe_log.hpp"
#include "exercises/support/requests.hpp"
#include "multigrid.hpp"

using namespace krylab;

namespace {

auto random_entry(Distribution distribution) {
  return [distribution](const MethodRegistry&, const System& system, const Method& method) {
    constexpr double amplitude = 1200;
    return random_start(system.b.size(), distribution, amplitude, method.seed);
  };
}

/// Without a site, b is all that is known of the sources.
Vector sources(const MethodRegistry& /*registry*/, const System& system, const Method& /*method*/) {
  if (!system.site || !system.equation) return system.b;
  const bool is_transport = system.site->contaminant && !system.equation->u.values().empty();
  return source_start(
      is_transport ? Site{.pumps = system.site->contaminant->sources} : *system.site,
      system.equation->grid);
}

/// A coarse grid has larger cell Péclet numbers, and can defeat a method that suits the fine one.
Vector solve_coarse(const MethodRegistry& registry, const System& coarse, Method method) {
  method.start = "zero";
  method.options.observer = nullptr;
  method.options.goal = nullptr;
  try {
    Outcome outcome = solve(registry, coarse, method);
    if (outcome.relative_residual <= 1 || outcome.result.converged()) return std::move(outcome.x);
  } catch (const BadPivot&) {
    // Elimination with row swaps needs none of those pivots.
  }
  return solve_directly(coarse.A, coarse.b);
}

/// The exercise interpolates between even grids. A graded grid and its coarser twin crowd their
/// nodes alike, and a scaled equation needs no coordinates, so both can pass for even ones.
System as_if_even(System system) {
  const auto evened = [](Equation equation) {
    equation.grid.in_x = equation.grid.in_y = {};
    return equation;
  };
  system.equation = evened(*system.equation);
  system.rediscretise = [evened, graded = system.rediscretise](std::size_t nx, std::size_t ny) {
    return evened(graded(nx, ny));
  };
  return system;
}

Vector two_grid(const MethodRegistry& registry, const System& system, const Method& method) {
  if (system.equation && system.equation->grid.is_graded())
    return two_grid(registry, as_if_even(system), method);
  return two_grid_start(system, method.coarsening, [&](const System& coarse) {
    return solve_coarse(registry, coarse, method);
  });
}

std::unique_ptr<Preconditioner> multigrid(const System& system, const Method& /*method*/,
                                          bool /*definite*/) {
  if (system.lattice) return std::make_unique<Multigrid>(system.A, *system.lattice);
  throw std::invalid_argument(
      system.name +
      ": this multigrid needs a description of the grid, and the system has none. Use "
      "--precond amg, which needs none, or --solver auto.");
}

/// `pumps` holds x, y and the rate of each; `rivers` holds the two ends and the inflow of each.
Message call_source_start(const Message& in) {
  Site site;
  const Vector pumps = in.vector("pumps");
  for (std::size_t k = 0; k < pumps.size(); k += 3) {
    site.pumps.push_back({{pumps[k], pumps[k + 1]}, pumps[k + 2]});
  }
  const Vector r = in.vector("rivers");
  for (std::size_t k = 0; k < r.size(); k += 5) {
    site.rivers.push_back({{{r[k], r[k + 1]}, {r[k + 2], r[k + 3]}}, r[k + 4]});
  }
  return Message().set("x", source_start(site, grid_from(in.nested("grid"))));
}

/// z = M⁻¹r. If there is a `before`, z first holds the result of applying M⁻¹ to that.
Message call_v_cycle(const Message& in) {
  System system = make_problem(in.string("problem"));
  for (std::size_t i = 0; in.has("negated") && i < system.A.rows(); ++i) {
    for (const auto [j, a] : system.A.row(i)) system.A.at(i, j) = -a;
  }
  const Multigrid M(system.A, *system.lattice, in.count("sweeps"), in.count("direct_size"));
  Vector z(system.b.size());
  if (in.has("before")) M.apply(in.vector("before"), z);
  const Vector r = in.vector("r");
  const std::size_t allocations = probes::allocations_in([&] { M.apply(r, z); });
  return Message().set("z", z).set("allocations", allocations);
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.starts["sources"] = sources;
  exports.starts["uniform"] = random_entry(Distribution::uniform);
  exports.starts["exponential"] = random_entry(Distribution::exponential);
  exports.starts["reversed-exponential"] = random_entry(Distribution::reversed_exponential);
  exports.starts["two-grid"] = two_grid;
  exports.preconditioners["multigrid"] = {.make = multigrid};

  exports.calls["random_start"] = [](const Message& in) {
    const auto distribution = static_cast<Distribution>(in.count("distribution"));
    return Message().set(
        "x", random_start(in.count("n"), distribution, in.number("m"), in.count("seed")));
  };
  exports.calls["source_start"] = call_source_start;
  exports.calls["prolong"] = [](const Message& in) {
    const Grid coarse = grid_from(in.nested("coarse"));
    Field p(coarse);
    p.values() = in.vector("p");
    return Message().set("x", prolong(coarse, p, grid_from(in.nested("fine"))));
  };
  exports.calls["two_grid_start"] = [](const Message& in) {
    const auto directly = [](const System& coarse) { return solve_directly(coarse.A, coarse.b); };
    return Message().set(
        "x", two_grid_start(make_problem(in.string("problem")), in.number("factor"), directly));
  };
  exports.calls["line_interpolation"] = [](const Message& in) {
    return Message().set("P", line_interpolation(in.count("n")));
  };
  exports.calls["galerkin_product"] = [](const Message& in) {
    return Message().set("the coarse matrix", galerkin_product(in.matrix("A"), in.matrix("P")));
  };
  exports.calls["v_cycle"] = call_v_cycle;
}
