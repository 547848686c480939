#include "short_recurrences.hpp"

namespace krylab {

Result cr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
          const Options& options) {
  Monitor monitor(A, x, b, options);
  const std::size_t n = b.size();
  Vector r(n), z(n), w(n), u(n), c(n), q(n);
  while (monitor.start(r)) {
    M.apply(r, z);
    u.fill(0);
    c.fill(0);
    double rho = 1;
    while (monitor.proceed(r)) {
      A.apply(z, w);
      const double rho_new = dot(z, w);
      const double beta = monitor.divide(rho_new, rho, "z·Az");
      rho = rho_new;
      u = z + beta * u;
      c = w + beta * c;
      M.apply(c, q);
      const double alpha = monitor.divide(rho, dot(c, q), "c·M⁻¹c");
      x += alpha * u;
      r -= alpha * c;
      z -= alpha * q;
    }
  }
  return monitor.result();
}

Result craig(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
             const Options& options) {
  Monitor monitor(A, x, b, options);
  const auto Mt = M.transposed();
  const std::size_t n = b.size();
  Vector r(n), w(n), g(n), p(n), u(n), c(n);
  while (monitor.start(r)) {
    p.fill(0);
    double rho = 1;
    while (monitor.proceed(r)) {
      A.apply_transposed(r, w);
      Mt->apply(w, g);
      const double rho_new = dot(r, r);
      p = g + (rho_new / rho) * p;
      rho = rho_new;
      M.apply(p, u);
      A.apply(u, c);
      const double alpha = monitor.divide(rho, dot(p, p), "p·p");
      x += alpha * u;
      r -= alpha * c;
    }
  }
  return monitor.result();
}

Result cgnr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
            const Options& options) {
  Monitor monitor(A, x, b, options);
  const auto Mt = M.transposed();
  const std::size_t n = b.size();
  Vector r(n), w(n), g(n), p(n), u(n), c(n);
  while (monitor.start(r)) {
    p.fill(0);
    double gamma = 1;
    while (monitor.proceed(r)) {
      A.apply_transposed(r, w);
      Mt->apply(w, g);
      const double gamma_new = dot(g, g);
      p = g + monitor.divide(gamma_new, gamma, "g·g") * p;
      gamma = gamma_new;
      M.apply(p, u);
      A.apply(u, c);
      const double alpha = monitor.divide(gamma, dot(c, c), "c·c");
      x += alpha * u;
      r -= alpha * c;
    }
  }
  return monitor.result();
}

}  // namespace krylab
