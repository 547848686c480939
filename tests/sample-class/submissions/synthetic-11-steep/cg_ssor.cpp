// A synthetic submission: right, but it looks at every column within the band.

#include "cg_ssor.hpp"

#include <algorithm>

namespace krylab {

Result pcg(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
           const Options& options) {
  Monitor monitor(A, x, b, options);
  const std::size_t n = b.size();
  Vector r(n), z(n), d(n), q(n);
  while (monitor.start(r)) {
    M.apply(r, z);
    d = z;
    double rz = dot(r, z);
    while (monitor.proceed(r, rz)) {
      A.apply(d, q);
      double alpha = monitor.divide_by_positive(rz, dot(d, q), "pAp");
      x += alpha * d;
      r -= alpha * q;
      M.apply(r, z);
      double old = rz;
      rz = dot(r, z);
      d = z + (rz / old) * d;
    }
  }
  return monitor.result();
}

void JacobiPreconditioner::apply(const Vector& r, Vector& z) const {
  for (std::size_t i = 0; i < d_.size(); i++) z[i] = r[i] / d_[i];
}

void SsorPreconditioner::apply(const Vector& r, Vector& z) const {
  const int n = static_cast<int>(r.size());
  int reach = 0;
  for (int i = 0; i < n; i++) {
    for (const auto entry : A_.lower(i))
      reach = std::max(reach, i - static_cast<int>(entry.column));
  }
  for (int i = 0; i < n; i++) {
    double s = 0;
    for (int j = std::max(0, i - reach); j < i; j++) s += A_(i, j) * z[j];
    z[i] = (r[i] - s) * (omega_ / d_[i]);
  }
  for (int i = n - 1; i >= 0; i--) {
    double s = 0;
    for (const auto [j, a] : A_.upper(i)) s += a * z[j];
    z[i] = z[i] - s * (omega_ / d_[i]);
  }
}

bool CRSMatrix::cgssor_solve(Vector& x, const Vector& b, double omega,
                             const Options& options) const {
  SsorPreconditioner M(*this, omega);
  return pcg(*this, M, x, b, options).converged();
}

}  // namespace krylab
