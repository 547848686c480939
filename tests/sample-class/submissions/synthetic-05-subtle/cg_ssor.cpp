// A synthetic submission: subtly wrong in SSOR.

#include "cg_ssor.hpp"

namespace krylab {

Result pcg(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
           const Options& options) {
  Monitor monitor(A, x, b, options);
  const std::size_t n = b.size();
  Vector res(n), z(n), dir(n), Ap(n);
  while (monitor.start(res)) {
    M.apply(res, z);
    dir = z;
    double rz = dot(res, z);
    while (monitor.proceed(res, rz)) {
      A.apply(dir, Ap);
      double step = monitor.divide_by_positive(rz, dot(dir, Ap), "pAp");
      x += step * dir;
      res -= step * Ap;
      M.apply(res, z);
      double previous = rz;
      rz = dot(res, z);
      dir = z + (rz / previous) * dir;
    }
  }
  return monitor.result();
}

void JacobiPreconditioner::apply(const Vector& r, Vector& z) const {
  for (std::size_t i = 0; i < d_.size(); i++) z[i] = r[i] / d_[i];
}

void SsorPreconditioner::apply(const Vector& r, Vector& z) const {
  const int n = static_cast<int>(r.size());
  for (int i = 0; i < n; i++) {
    double s = 0;
    for (const auto [j, a] : A_.lower(i)) s += a * z[j];
    z[i] = (r[i] - s) * (omega_ / d_[i]);
  }
  for (int i = n - 1; i >= 0; i--) {
    double s = 0;
    for (const auto [j, a] : A_.upper(i)) s += a * z[j];
    z[i] = (z[i] - s) * (omega_ / d_[i]);
  }
}

bool CRSMatrix::cgssor_solve(Vector& x, const Vector& b, double omega,
                             const Options& options) const {
  SsorPreconditioner M(*this, omega);
  return pcg(*this, M, x, b, options).converged();
}

}  // namespace krylab
