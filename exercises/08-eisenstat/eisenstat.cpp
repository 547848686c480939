// Exercise 8. README.md is the sheet, and eisenstat.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check eisenstat

#include "eisenstat.hpp"

#include <cmath>

namespace krylab {

void LeftPreconditioned::apply(const Vector& u, Vector& c) const {
  throw NotImplemented("LeftPreconditioned::apply");
}

void LeftPreconditioned::apply_transposed(const Vector& u, Vector& c) const {
  throw NotImplemented("LeftPreconditioned::apply_transposed");
}

void LeftPreconditioned::transform_rhs(const Vector& b, Vector& b_hat) const {
  throw NotImplemented("LeftPreconditioned::transform_rhs");
}

void LeftPreconditioned::recover(const Vector& y, Vector& x) const {
  throw NotImplemented("LeftPreconditioned::recover");
}

void RightPreconditioned::apply(const Vector& u, Vector& c) const {
  throw NotImplemented("RightPreconditioned::apply");
}

void RightPreconditioned::apply_transposed(const Vector& u, Vector& c) const {
  throw NotImplemented("RightPreconditioned::apply_transposed");
}

void RightPreconditioned::transform_rhs(const Vector& b, Vector& b_hat) const {
  throw NotImplemented("RightPreconditioned::transform_rhs");
}

void RightPreconditioned::recover(const Vector& y, Vector& x) const {
  throw NotImplemented("RightPreconditioned::recover");
}

ScaledMatrix scale(const CRSMatrix& A, const Vector& D, Scaling scaling) {
  require_size("the vector of pivots", D.size(), A.rows());
  throw NotImplemented("scale");
}

void solve_unit_lower(const CRSMatrix& T, Vector& v) {
  throw NotImplemented("solve_unit_lower");
}

void solve_unit_upper(const CRSMatrix& T, Vector& v) {
  throw NotImplemented("solve_unit_upper");
}

void TwoSided::transform_rhs(const Vector& b, Vector& b_hat) const {
  require_application(b, b_hat, rows());
  throw NotImplemented("TwoSided::transform_rhs");
}

void TwoSided::recover(const Vector& y, Vector& x) const {
  require_application(y, x, rows());
  throw NotImplemented("TwoSided::recover");
}

void TwoSided::product(const CRSMatrix& T, const Vector& u, Vector& c) const {
  throw NotImplemented("TwoSided::product");
}

void Eisenstat::product(const CRSMatrix& T, const Vector& u, Vector& c) const {
  throw NotImplemented("Eisenstat::product");
}

}  // namespace krylab
