// Exercise 1. README.md is the sheet, and stationary.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check stationary

#include "stationary.hpp"

namespace krylab {

Result richardson(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                  const Options& options, double omega) {
  throw NotImplemented("richardson");
}

Result jacobi(const CRSMatrix& A, Vector& x, const Vector& b, const Options& options) {
  throw NotImplemented("jacobi");
}

void sor_sweep(const CRSMatrix& A, const Vector& d, Vector& x, const Vector& b, double omega,
               Sweep order) {
  throw NotImplemented("sor_sweep");
}

Result sor(const CRSMatrix& A, Vector& x, const Vector& b, double omega, const Options& options) {
  throw NotImplemented("exercise 1's sor");
}

Result gauss_seidel(const CRSMatrix& A, Vector& x, const Vector& b, const Options& options) {
  throw NotImplemented("gauss_seidel");
}

Result ssor(const CRSMatrix& A, Vector& x, const Vector& b, double omega, const Options& options) {
  throw NotImplemented("exercise 1's ssor");
}

bool CRSMatrix::sor_solve(Vector& x, const Vector& b, double omega, const Options& options) const {
  throw NotImplemented("CRSMatrix::sor_solve");
}

bool CRSMatrix::ssor_solve(Vector& x, const Vector& b, double omega, const Options& options) const {
  throw NotImplemented("CRSMatrix::ssor_solve");
}

}  // namespace krylab
