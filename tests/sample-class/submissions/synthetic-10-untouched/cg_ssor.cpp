// Exercise 3. README.md is the sheet, and cg_ssor.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check cg-ssor

#include "cg_ssor.hpp"

namespace krylab {

Result pcg(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
           const Options& options) {
  throw NotImplemented("pcg");
}

void JacobiPreconditioner::apply(const Vector& r, Vector& z) const {
  require_application(r, z, d_.size());
  throw NotImplemented("JacobiPreconditioner::apply");
}

void SsorPreconditioner::apply(const Vector& r, Vector& z) const {
  require_application(r, z, d_.size());
  throw NotImplemented("SsorPreconditioner::apply");
}

bool CRSMatrix::cgssor_solve(Vector& x, const Vector& b, double omega,
                             const Options& options) const {
  throw NotImplemented("CRSMatrix::cgssor_solve");
}

}  // namespace krylab
