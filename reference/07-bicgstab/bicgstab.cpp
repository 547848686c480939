#include "bicgstab.hpp"

namespace krylab {

Result bicg(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
            const Options& options) {
  Monitor monitor(A, x, b, options);
  const auto Mt = M.transposed();
  const std::size_t n = b.size();
  Vector r(n), z(n), p(n), t(n);
  Vector r_tilde(n), z_tilde(n), p_tilde(n), t_tilde(n);
  while (monitor.start(r)) {
    r_tilde = r;  // step 1
    p.fill(0);
    p_tilde.fill(0);
    double rho = 1;
    while (monitor.proceed(r)) {
      M.apply(r, z);                                                      // step 2
      Mt->apply(r_tilde, z_tilde);                                        // step 2
      const double rho_new = dot(r_tilde, z);                             // step 3
      const double beta = monitor.divide(rho_new, rho, "r̃·z");            // step 3
      rho = rho_new;                                                      // step 3
      p = z + beta * p;                                                   // step 4
      p_tilde = z_tilde + beta * p_tilde;                                 // step 4
      A.apply(p, t);                                                      // step 5
      A.apply_transposed(p_tilde, t_tilde);                               // step 5
      const double alpha = monitor.divide(rho, dot(p_tilde, t), "p̃·Ap");  // step 6
      x += alpha * p;                                                     // step 7
      r -= alpha * t;                                                     // step 7
      r_tilde -= alpha * t_tilde;                                         // step 7
    }
  }
  return monitor.result();
}

Result bicgstab(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                const Options& options) {
  Monitor monitor(A, x, b, options);
  const std::size_t n = b.size();
  Vector r(n), r_tilde(n), p(n), p_hat(n), v(n), s(n), s_hat(n), t(n);
  while (monitor.start(r)) {
    r_tilde = r;                   // step 8
    p = r;                         // step 8
    double rho = dot(r_tilde, r);  // step 8
    while (monitor.proceed(r)) {
      M.apply(p, p_hat);                                                 // step 9
      A.apply(p_hat, v);                                                 // step 9
      const double alpha = monitor.divide(rho, dot(r_tilde, v), "r̃·v");  // step 10
      s = r - alpha * v;                                                 // step 10
      M.apply(s, s_hat);                                                 // step 11
      A.apply(s_hat, t);                                                 // step 11
      const double omega = monitor.divide(dot(t, s), dot(t, t), "t·t");  // step 12
      x += alpha * p_hat + omega * s_hat;                                // step 13
      r = s - omega * t;                                                 // step 13
      const double rho_new = dot(r_tilde, r);                            // step 14
      // step 14
      const double beta = monitor.divide(rho_new, rho, "r̃·r") * monitor.divide(alpha, omega, "ω");
      p = r + beta * (p - omega * v);  // step 15
      rho = rho_new;                   // step 14
    }
  }
  return monitor.result();
}

}  // namespace krylab
