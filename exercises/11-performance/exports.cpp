#include "exercises/support/exports.hpp"

#include "fast_cg_ssor.hpp"

using namespace krylab;

KRYLAB_EXPORTS() {
  const auto solve = [](const Operator& A, const Preconditioner&, Vector& x, const Vector& b,
                        const Method& method) {
    return fast_cg_ssor(as_matrix(A), x, b, method.omega.value_or(default_relaxation),
                        method.options);
  };
  exports.solvers["fast-cg-ssor"] = {
      .solve = solve, .needs_symmetry = true, .is_splitting = true, .takes_omega = true};
}
