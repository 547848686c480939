// Exercise 4. README.md is the sheet, and incomplete.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check incomplete

#include "incomplete.hpp"

#include <cmath>

namespace krylab {

CRSMatrix ilu0_factors(const CRSMatrix& A) {
  throw NotImplemented("ilu0_factors");
}

CRSMatrix ic0_factor(const CRSMatrix& A) {
  throw NotImplemented("ic0_factor");
}

Vector rilu_pivots(const CRSMatrix& A, double omega) {
  throw NotImplemented("rilu_pivots");
}

void Ilu0::apply(const Vector& r, Vector& z) const {
  require_application(r, z, pivots_.size());
  throw NotImplemented("Ilu0::apply");
}

void Ic0::apply(const Vector& r, Vector& z) const {
  require_application(r, z, d_.size());
  throw NotImplemented("Ic0::apply");
}

void DiagonalIlu::apply(const Vector& r, Vector& z) const {
  require_application(r, z, D_.size());
  throw NotImplemented("DiagonalIlu::apply");
}

}  // namespace krylab
