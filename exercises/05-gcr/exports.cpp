#include "exercises/support/exports.hpp"

#include "gcr.hpp"

using namespace krylab;

KRYLAB_EXPORTS() {
  exports.solvers["minimal-residual"] = {.solve = by_contract(minimal_residual)};
  const auto solve = [](const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                        const Method& method) {
    return gcr(A, M, x, b, method.options, {method.restart, method.truncate, method.nest});
  };
  exports.solvers["gcr"] = {.solve = solve, .takes_limits = true};
}
