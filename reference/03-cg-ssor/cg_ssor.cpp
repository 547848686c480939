#include "cg_ssor.hpp"

namespace krylab {

Result pcg(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
           const Options& options) {
  Monitor monitor(A, x, b, options);
  Vector r(b.size()), z(b.size()), p(b.size()), t(b.size());
  while (monitor.start(r)) {
    M.apply(r, z);           // step 1
    p = z;                   // step 1
    double rho = dot(r, z);  // step 1
    while (monitor.proceed(r, rho)) {
      A.apply(p, t);                                                            // step 2
      const double alpha = monitor.divide_by_positive(rho, dot(p, t), "p·Ap");  // step 3
      x += alpha * p;                                                           // step 4
      r -= alpha * t;                                                           // step 4
      M.apply(r, z);                                                            // step 5
      const double rho_new = dot(r, z);                                         // step 5
      const double beta = rho_new / rho;                                        // step 6
      p = z + beta * p;                                                         // step 7
      rho = rho_new;                                                            // step 8
    }
  }
  return monitor.result();
}

void JacobiPreconditioner::apply(const Vector& r, Vector& z) const {
  require_application(r, z, d_.size());
  for (std::size_t i = 0; i < r.size(); ++i) z[i] = r[i] / d_[i];  // section "Two preconditioners"
}

void SsorPreconditioner::apply(const Vector& r, Vector& z) const {
  require_application(r, z, d_.size());
  const std::size_t n = r.size();
  // (D/ω + L) w = (2 − ω) r, with w kept in z.
  for (std::size_t i = 0; i < n; ++i) {
    double sum = (2 - omega_) * r[i];
    for (const auto [j, a_ij] : A_.lower(i)) sum -= a_ij * z[j];
    z[i] = omega_ / d_[i] * sum;  // equation 4: ∝w
  }
  // (D/ω + U) z = (D/ω) w.
  for (std::size_t i = n; i-- > 0;) {
    double sum = 0;
    for (const auto [j, a_ij] : A_.upper(i)) sum += a_ij * z[j];
    z[i] -= omega_ / d_[i] * sum;  // equation 5: ∝z
  }
}

bool CRSMatrix::cgssor_solve(Vector& x, const Vector& b, double omega,
                             const Options& options) const {
  return pcg(*this, SsorPreconditioner(*this, omega), x, b, options).converged();
}

}  // namespace krylab
