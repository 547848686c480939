#include "eisenstat.hpp"

#include <cmath>

namespace krylab {

void LeftPreconditioned::apply(const Vector& u, Vector& c) const {
  A_.apply(u, work_);
  M_.apply(work_, c);
}

void LeftPreconditioned::apply_transposed(const Vector& u, Vector& c) const {
  Mt().apply(u, work_);
  A_.apply_transposed(work_, c);
}

void LeftPreconditioned::transform_rhs(const Vector& b, Vector& b_hat) const {
  M_.apply(b, b_hat);
}

void LeftPreconditioned::recover(const Vector& y, Vector& x) const {
  x = y;
}

void RightPreconditioned::apply(const Vector& u, Vector& c) const {
  M_.apply(u, work_);
  A_.apply(work_, c);
}

void RightPreconditioned::apply_transposed(const Vector& u, Vector& c) const {
  A_.apply_transposed(u, work_);
  Mt().apply(work_, c);
}

void RightPreconditioned::transform_rhs(const Vector& b, Vector& b_hat) const {
  b_hat = b;
}

void RightPreconditioned::recover(const Vector& y, Vector& x) const {
  M_.apply(y, x);
}

ScaledMatrix scale(const CRSMatrix& A, const Vector& D, Scaling scaling) {
  require_size("the vector of pivots", D.size(), A.rows());
  const bool symmetric = scaling == Scaling::symmetric;
  ScaledMatrix scaled{A, Vector(D.size()), Vector(D.size())};
  for (std::size_t i = 0; i < D.size(); ++i) {
    if (D[i] == 0 || (symmetric && D[i] < 0)) throw BadPivot("preconditioner's", i, D[i]);
    scaled.left[i] = symmetric ? 1 / std::sqrt(D[i]) : 1 / D[i];
    scaled.right[i] = symmetric ? scaled.left[i] : 1;
  }
  for (std::size_t i = 0; i < D.size(); ++i) {
    for (const auto [j, a_ij] : A.row(i)) {
      scaled.A_tilde.at(i, j) = scaled.left[i] * a_ij * scaled.right[j];
    }
  }
  return scaled;
}

void solve_unit_lower(const CRSMatrix& T, Vector& v) {
  for (std::size_t i = 0; i < v.size(); ++i) {
    double sum = v[i];
    for (const auto [j, l_ij] : T.lower(i)) sum -= l_ij * v[j];
    v[i] = sum;
  }
}

void solve_unit_upper(const CRSMatrix& T, Vector& v) {
  for (std::size_t i = v.size(); i-- > 0;) {
    double sum = v[i];
    for (const auto [j, u_ij] : T.upper(i)) sum -= u_ij * v[j];
    v[i] = sum;
  }
}

void TwoSided::transform_rhs(const Vector& b, Vector& b_hat) const {
  require_application(b, b_hat, rows());
  for (std::size_t i = 0; i < b.size(); ++i) b_hat[i] = scaled_.left[i] * b[i];
  solve_unit_lower(scaled_.A_tilde, b_hat);
}

void TwoSided::recover(const Vector& y, Vector& x) const {
  require_application(y, x, rows());
  x = y;
  solve_unit_upper(scaled_.A_tilde, x);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] *= scaled_.right[i];
}

void TwoSided::product(const CRSMatrix& T, const Vector& u, Vector& c) const {
  work_ = u;
  solve_unit_upper(T, work_);
  T.apply(work_, c);
  solve_unit_lower(T, c);
}

// T = (I + L) + (D̃ − 2I) + (I + U), and each outer term cancels one of the two solves.
void Eisenstat::product(const CRSMatrix& T, const Vector& u, Vector& c) const {
  Vector& t = work_;
  t = u;
  solve_unit_upper(T, t);
  for (std::size_t i = 0; i < u.size(); ++i) c[i] = u[i] + (d_tilde_[i] - 2) * t[i];
  solve_unit_lower(T, c);
  c += t;
}

}  // namespace krylab
