#include "eisenstat.hpp"

#include <cmath>

namespace krylab {

void LeftPreconditioned::apply(const Vector& u, Vector& c) const {
  A_.apply(u, work_);  // section "One side": (Au)
  M_.apply(work_, c);  // section "One side"
}

void LeftPreconditioned::apply_transposed(const Vector& u, Vector& c) const {
  Mt().apply(u, work_);           // section "One side": (M⁻ᵀu)
  A_.apply_transposed(work_, c);  // section "One side"
}

void LeftPreconditioned::transform_rhs(const Vector& b, Vector& b_hat) const {
  M_.apply(b, b_hat);  // section "One side"
}

void LeftPreconditioned::recover(const Vector& y, Vector& x) const {
  x = y;  // section "One side"
}

void RightPreconditioned::apply(const Vector& u, Vector& c) const {
  M_.apply(u, work_);  // section "One side": (M⁻¹u)
  A_.apply(work_, c);  // section "One side"
}

void RightPreconditioned::apply_transposed(const Vector& u, Vector& c) const {
  A_.apply_transposed(u, work_);  // section "One side": (Aᵀu)
  Mt().apply(work_, c);           // section "One side"
}

void RightPreconditioned::transform_rhs(const Vector& b, Vector& b_hat) const {
  b_hat = b;  // section "One side"
}

void RightPreconditioned::recover(const Vector& y, Vector& x) const {
  M_.apply(y, x);  // section "One side"
}

ScaledMatrix scale(const CRSMatrix& A, const Vector& D, Scaling scaling) {
  require_size("the vector of pivots", D.size(), A.rows());
  const bool symmetric = scaling == Scaling::symmetric;
  ScaledMatrix scaled{A, Vector(D.size()), Vector(D.size())};
  for (std::size_t i = 0; i < D.size(); ++i) {
    // section "Both sides"
    if (D[i] == 0 || (symmetric && D[i] < 0)) throw BadPivot("preconditioner's", i, D[i]);
    scaled.left[i] = symmetric ? 1 / std::sqrt(D[i]) : 1 / D[i];  // section "Both sides"
    scaled.right[i] = symmetric ? scaled.left[i] : 1;             // section "Both sides"
  }
  for (std::size_t i = 0; i < D.size(); ++i) {
    for (const auto [j, a_ij] : A.row(i)) {
      scaled.A_tilde.at(i, j) = scaled.left[i] * a_ij * scaled.right[j];  // section "Both sides"
    }
  }
  return scaled;
}

void solve_unit_lower(const CRSMatrix& T, Vector& v) {
  for (std::size_t i = 0; i < v.size(); ++i) {
    double sum = v[i];
    for (const auto [j, l_ij] : T.lower(i)) sum -= l_ij * v[j];
    v[i] = sum;  // section "Both sides"
  }
}

void solve_unit_upper(const CRSMatrix& T, Vector& v) {
  for (std::size_t i = v.size(); i-- > 0;) {
    double sum = v[i];
    for (const auto [j, u_ij] : T.upper(i)) sum -= u_ij * v[j];
    v[i] = sum;  // section "Both sides"
  }
}

void TwoSided::transform_rhs(const Vector& b, Vector& b_hat) const {
  require_application(b, b_hat, rows());
  for (std::size_t i = 0; i < b.size(); ++i) b_hat[i] = scaled_.left[i] * b[i];  // step 1: (left·b)
  solve_unit_lower(scaled_.A_tilde, b_hat);                                      // step 1
}

void TwoSided::recover(const Vector& y, Vector& x) const {
  require_application(y, x, rows());
  x = y;
  solve_unit_upper(scaled_.A_tilde, x);                                 // step 3: ((I + Ũ)⁻¹y)
  for (std::size_t i = 0; i < x.size(); ++i) x[i] *= scaled_.right[i];  // step 3
}

void TwoSided::product(const CRSMatrix& T, const Vector& u, Vector& c) const {
  work_ = u;
  solve_unit_upper(T, work_);  // step 2: ((I + Ũ)⁻¹u)
  T.apply(work_, c);           // step 2: (Ã(I + Ũ)⁻¹u)
  solve_unit_lower(T, c);      // step 2
}

// T = (I + L) + (D̃ − 2I) + (I + U), and each outer term cancels one of the two solves.
void Eisenstat::product(const CRSMatrix& T, const Vector& u, Vector& c) const {
  Vector& t = work_;
  t = u;
  solve_unit_upper(T, t);                                                             // step 4: t
  for (std::size_t i = 0; i < u.size(); ++i) c[i] = u[i] + (d_tilde_[i] - 2) * t[i];  // step 5: w
  solve_unit_lower(T, c);                                                             // step 6: s
  c += t;                                                                             // step 7
}

}  // namespace krylab
