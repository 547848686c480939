#include "exercises/support/exports.hpp"

#include "cg.hpp"

using namespace krylab;

KRYLAB_EXPORTS() {
  exports.solvers["steepest-descent"] = {.solve = by_contract(steepest_descent),
                                         .needs_symmetry = true};
  exports.solvers["cg"] = {
      .solve = [](const Operator& A, const Preconditioner&, Vector& x, const Vector& b,
                  const Method& method) { return cg(A, x, b, method.options); },
      .needs_symmetry = true,
      .preconditioned_form = "pcg"};
  exports.calls["cg_solve"] =
      classic_call([](const CRSMatrix& A, Vector& x, const Vector& b, double,
                      const Options& options) { return A.cg_solve(x, b, options); });
}
