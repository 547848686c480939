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
    r_tilde = r;
    p.fill(0);
    p_tilde.fill(0);
    double rho = 1;
    while (monitor.proceed(r)) {
      M.apply(r, z);
      Mt->apply(r_tilde, z_tilde);
      const double rho_new = dot(r_tilde, z);
      const double beta = monitor.divide(rho_new, rho, "r̃·z");
      rho = rho_new;
      p = z + beta * p;
      p_tilde = z_tilde + beta * p_tilde;
      A.apply(p, t);
      A.apply_transposed(p_tilde, t_tilde);
      const double alpha = monitor.divide(rho, dot(p_tilde, t), "p̃·Ap");
      x += alpha * p;
      r -= alpha * t;
      r_tilde -= alpha * t_tilde;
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
    r_tilde = r;
    p = r;
    double rho = dot(r_tilde, r);
    while (monitor.proceed(r)) {
      M.apply(p, p_hat);
      A.apply(p_hat, v);
      const double alpha = monitor.divide(rho, dot(r_tilde, v), "r̃·v");
      s = r - alpha * v;
      M.apply(s, s_hat);
      A.apply(s_hat, t);
      const double omega = monitor.divide(dot(t, s), dot(t, t), "t·t");
      x += alpha * p_hat + omega * s_hat;
      r = s - omega * t;
      const double rho_new = dot(r_tilde, r);
      const double beta = monitor.divide(rho_new, rho, "r̃·r") * monitor.divide(alpha, omega, "ω");
      p = r + beta * (p - omega * v);
      rho = rho_new;
    }
  }
  return monitor.result();
}

}  // namespace krylab
