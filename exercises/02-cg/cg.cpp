// Exercise 2. README.md is the sheet, and cg.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check cg

#include "cg.hpp"

namespace krylab {

Result steepest_descent(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                        const Options& options) {
  throw NotImplemented("steepest_descent");
}

Result cg(const Operator& A, Vector& x, const Vector& b, const Options& options) {
  throw NotImplemented("cg");
}

bool CRSMatrix::cg_solve(Vector& x, const Vector& b, const Options& options) const {
  throw NotImplemented("CRSMatrix::cg_solve");
}

}  // namespace krylab
