#include "exercises/support/exports.hpp"

#include <cmath>

#include "stationary.hpp"

using namespace krylab;

namespace {

SolverEntry plain(Result (*solver)(const CRSMatrix&, Vector&, const Vector&, const Options&)) {
  return {.solve = [solver](const Operator& A, const Preconditioner&, Vector& x, const Vector& b,
                            const Method& m) { return solver(as_matrix(A), x, b, m.options); },
          .is_splitting = true};
}

SolverEntry relaxed(Result (*solver)(const CRSMatrix&, Vector&, const Vector&, double,
                                     const Options&),
                    int sweeps) {
  const auto solve = [solver](const Operator& A, const Preconditioner&, Vector& x, const Vector& b,
                              const Method& m) {
    return solver(as_matrix(A), x, b, m.omega.value_or(default_relaxation), m.options);
  };
  return {.solve = solve, .is_splitting = true, .takes_omega = true, .products_per_step = sweeps};
}

Result run_richardson(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                      const Method& method) {
  const double omega = method.omega.value_or(1);
  if (omega == 0 || !std::isfinite(omega)) {
    throw std::invalid_argument("Richardson's omega must be finite and not 0. Try 1.");
  }
  return richardson(A, M, x, b, method.options, omega);
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.solvers["richardson"] = {.solve = run_richardson, .takes_omega = true};
  exports.solvers["jacobi"] = plain(jacobi);
  exports.solvers["gauss-seidel"] = plain(gauss_seidel);
  exports.solvers["sor"] = relaxed(sor, 1);
  exports.solvers["ssor"] = relaxed(ssor, 2);

  exports.preconditioners["gauss-seidel"] = {
      .make = [](const System& s, const Method&,
                 bool) { return std::make_unique<SorPreconditioner>(s.A, 1); },
      .keeps_symmetry = false};
  exports.preconditioners["sor"] = {.make =
                                        [](const System& s, const Method& m, bool) {
                                          return std::make_unique<SorPreconditioner>(
                                              s.A, m.omega.value_or(default_relaxation));
                                        },
                                    .keeps_symmetry = false,
                                    .takes_omega = true};

  exports.calls["sor_sweep"] = [](const Message& in) {
    const CRSMatrix A = in.matrix("A");
    Vector x = in.vector("x");
    sor_sweep(A, A.diagonal(), x, in.vector("b"), in.number("omega"),
              in.string("order") == "forward" ? Sweep::forward : Sweep::backward);
    return Message().set("x", x);
  };
  exports.calls["sor_solve"] =
      classic_call([](const CRSMatrix& A, Vector& x, const Vector& b, double omega,
                      const Options& options) { return A.sor_solve(x, b, omega, options); });
  exports.calls["ssor_solve"] =
      classic_call([](const CRSMatrix& A, Vector& x, const Vector& b, double omega,
                      const Options& options) { return A.ssor_solve(x, b, omega, options); });
}
