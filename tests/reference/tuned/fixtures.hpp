#pragma once

#include "common/problems.hpp"
#include "common/random.hpp"
#include "reference/tuned/tuned.hpp"
#include "tests/support/harness.hpp"

namespace krylab::testing {

inline Vector random_vector(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  Vector x(size);
  for (double& value : x) value = random.uniform(-1, 1);
  return x;
}

/// Every method with a tuned form that suits a matrix of this kind, the two multigrids apart.
inline std::vector<Method> tuned_methods(bool symmetric) {
  std::vector<Method> methods{{.solver = "gauss-seidel"},
                              {.solver = "sor", .omega = 1.2},
                              {.solver = "ssor", .omega = 1.2}};
  for (const std::string M : {"none", "jacobi", "ssor", "ic0", "ilu0", "rilu"}) {
    if (symmetric) methods.push_back({.solver = "cg", .preconditioner = M});
    if (M == "ic0") continue;
    methods.push_back({.solver = "bicgstab", .preconditioner = M});
    methods.push_back({.solver = "gcr", .preconditioner = M, .restart = M == "rilu" ? 0U : 6U});
    if (M == "none" || M == "ilu0")
      methods.push_back({.solver = "gmres", .preconditioner = M, .restart = M == "none" ? 0U : 6U});
  }
  return methods;
}

/// Solves by the tuned path, which must have a form for the method.
inline Outcome solve_tuned(const System& system, const Method& method, Vector start = {},
                           int width = 8) {
  const PreparedSolve run = tuned::prepare(
      system.A, method, system.lattice ? system.lattice->points : std::span<const Index>(), width);
  REQUIRE(static_cast<bool>(run));
  Outcome outcome{.x = start.empty() ? Vector(system.b.size()) : std::move(start)};
  outcome.result = run(outcome.x, system.b);
  outcome.relative_residual = relative_residual(system.A, outcome.x, system.b);
  return outcome;
}

}  // namespace krylab::testing
