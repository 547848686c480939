// A synthetic submission: right, with SSOR as two sweeps.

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
  const auto relax = [&](std::size_t i) {
    double defect = r[i];
    for (const auto [j, a] : A_.row(i)) defect -= a * z[j];
    z[i] += omega_ * defect / d_[i];
  };
  z.fill(0);
  for (std::size_t i = 0; i < z.size(); ++i) relax(i);
  for (std::size_t i = z.size(); i > 0; --i) relax(i - 1);
}

bool CRSMatrix::cgssor_solve(Vector& x, const Vector& b, double omega,
                             const Options& options) const {
  SsorPreconditioner M(*this, omega);
  return pcg(*this, M, x, b, options).converged();
}

}  // namespace krylab
