#include "exercises/support/exports.hpp"

#include "cg_ssor.hpp"

using namespace krylab;

KRYLAB_EXPORTS() {
  exports.solvers["pcg"] = {.solve = by_contract(pcg), .needs_symmetry = true};
  exports.preconditioners["jacobi"] = {.make = [](const System& system, const Method&, bool) {
    return std::make_unique<JacobiPreconditioner>(system.A);
  }};
  exports.preconditioners["ssor"] = {
      .make =
          [](const System& system, const Method& method, bool) {
            const double omega = method.omega.value_or(default_relaxation);
            return std::make_unique<SsorPreconditioner>(system.A, omega);
          },
      .pivots = [](const CRSMatrix& A, const Method& method) -> Vector {
        const double omega = method.omega.value_or(default_relaxation);
        require_relaxation(omega);
        return nonzero_diagonal(A) / omega;
      },
      .takes_omega = true};
  exports.calls["cgssor_solve"] =
      classic_call([](const CRSMatrix& A, Vector& x, const Vector& b, double omega,
                      const Options& options) { return A.cgssor_solve(x, b, omega, options); });
}
