#include "short_recurrences.hpp"

namespace krylab {

Result cr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
          const Options& options) {
  Monitor monitor(A, x, b, options);
  const std::size_t n = b.size();
  Vector r(n), z(n), w(n), u(n), c(n), q(n);
  while (monitor.start(r)) {
    M.apply(r, z);  // step 1
    u.fill(0);
    c.fill(0);
    double rho = 1;
    while (monitor.proceed(r)) {
      A.apply(z, w);                                                  // step 2
      const double rho_new = dot(z, w);                               // step 3
      const double beta = monitor.divide(rho_new, rho, "z·Az");       // step 3
      rho = rho_new;                                                  // step 3
      u = z + beta * u;                                               // step 4
      c = w + beta * c;                                               // step 4
      M.apply(c, q);                                                  // step 5
      const double alpha = monitor.divide(rho, dot(c, q), "c·M⁻¹c");  // step 5
      x += alpha * u;                                                 // step 6
      r -= alpha * c;                                                 // step 6
      z -= alpha * q;                                                 // step 6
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
      A.apply_transposed(r, w);                                    // step 8: (Aᵀr)
      Mt->apply(w, g);                                             // step 8
      const double rho_new = dot(r, r);                            // step 9
      p = g + (rho_new / rho) * p;                                 // step 9
      rho = rho_new;                                               // step 9
      M.apply(p, u);                                               // step 10
      A.apply(u, c);                                               // step 10
      const double alpha = monitor.divide(rho, dot(p, p), "p·p");  // step 11
      x += alpha * u;                                              // step 11
      r -= alpha * c;                                              // step 11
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
      A.apply_transposed(r, w);                                      // step 13: (Aᵀr)
      Mt->apply(w, g);                                               // step 13
      const double gamma_new = dot(g, g);                            // step 14
      p = g + monitor.divide(gamma_new, gamma, "g·g") * p;           // step 14
      gamma = gamma_new;                                             // step 14
      M.apply(p, u);                                                 // step 15
      A.apply(u, c);                                                 // step 15
      const double alpha = monitor.divide(gamma, dot(c, c), "c·c");  // step 16
      x += alpha * u;                                                // step 16
      r -= alpha * c;                                                // step 16
    }
  }
  return monitor.result();
}

}  // namespace krylab
