#include "gmres.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace krylab {

Vector arnoldi_step(const Operator& A, const Preconditioner& M, Basis& V) {
  const std::size_t k = V.size() - 1;
  Vector z(A.rows()), h(k + 2);
  M.apply(V[k], z);  // step 1
  Vector w = A * z;  // step 1
  for (std::size_t i = 0; i <= k; ++i) {
    h[i] = dot(V[i], w);  // step 2
    w -= h[i] * V[i];     // step 2
  }
  h[k + 1] = norm(w);                // step 3
  if (h[k + 1] != 0) w /= h[k + 1];  // step 3: the new v
  V.push_back(std::move(w));
  return h;
}

Rotation givens(double a, double b) {
  const double length = std::hypot(a, b);
  if (length == 0) return {.c = 0, .s = 1};
  const double c = a / length;  // equation 4
  const double s = b / length;  // equation 4
  return {c, s};
}

void rotate(const Rotation& G, double& a, double& b) {
  const double new_a = G.c * a + G.s * b;  // equation 4: the new a
  b = G.c * b - G.s * a;                   // equation 4: the new b
  a = new_a;
}

void LeastSquares::add_column(const Vector& column) {
  const std::size_t k = R_.size();
  Vector h = column;
  for (std::size_t i = 0; i < k; ++i) rotate(rotations_[i], h[i], h[i + 1]);  // step 4
  rotations_.push_back(givens(h[k], h[k + 1]));
  rotate(rotations_[k], h[k], h[k + 1]);  // step 5
  R_.push_back(std::move(h));
  g_.push_back(0);
  rotate(rotations_[k], g_[k], g_[k + 1]);  // step 6
}

double LeastSquares::residual_norm() const {
  return std::abs(g_.back());
}

Vector LeastSquares::solution() const {
  Vector y(R_.size());
  for (std::size_t i = y.size(); i-- > 0;) {
    double sum = g_[i];
    for (std::size_t j = i + 1; j < y.size(); ++j) sum -= R_[j][i] * y[j];
    if (R_[i][i] != 0) y[i] = sum / R_[i][i];  // equation 5
  }
  return y;
}

Result gmres(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
             const Options& options, std::size_t restart) {
  Monitor monitor(A, x, b, options);
  const std::size_t n = b.size();
  const std::size_t m = restart == 0 ? n : std::min(restart, n);
  Vector r(n), u(n), z(n);
  while (monitor.start_cycle(r)) {
    const Vector x0 = x;
    const double beta = norm(r);  // step 7
    const Vector v0 = r / beta;   // step 7: v₀
    Basis V{v0};
    LeastSquares problem(beta);
    const auto form_x = [&] {
      const Vector y = problem.solution();
      u.fill(0);
      for (std::size_t i = 0; i < y.size(); ++i) u += y[i] * V[i];
      M.apply(u, z);  // step 10: (M⁻¹Vy)
      x = x0 + z;     // step 10
    };
    for (std::size_t k = 0; k < m; ++k) {
      if (!monitor.proceed_in_cycle(problem.residual_norm(), form_x)) break;
      const Vector h = arnoldi_step(A, M, V);
      problem.add_column(h);
      if (h[k + 1] == 0) break;  // step 9
    }
    form_x();
  }
  return monitor.result();
}

Result minres(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
              const Options& options) {
  Monitor monitor(A, x, b, options);
  const std::size_t n = b.size();
  Vector r(n), w(n), z(n), u(n), v_old(n), d_older(n);
  while (monitor.start(r)) {
    w = r;                                            // step 11
    M.apply(w, z);                                    // step 11
    double beta = monitor.preconditioned_norm(w, z);  // step 11
    double g = beta;
    Vector v(n), d(n), d_old(n);
    Rotation G, G_old;
    while (monitor.proceed_warily(r, g * g)) {
      v_old = v;
      v = w / beta;   // step 12
      u = z / beta;   // step 12
      A.apply(u, w);  // step 13: (Au)
      w -= beta * v_old;
      const double alpha = dot(u, w);                             // step 13
      w -= alpha * v;                                             // step 13
      M.apply(w, z);                                              // step 14
      const double beta_new = monitor.preconditioned_norm(w, z);  // step 14

      // The new column of H becomes one of R, as in add_column.
      double epsilon = 0, delta = beta, gamma = alpha, below = beta_new;
      rotate(G_old, epsilon, delta);  // step 15
      rotate(G, delta, gamma);        // step 15
      G_old = G;
      G = givens(gamma, below);
      rotate(G, gamma, below);     // step 16
      const double tau = G.c * g;  // step 16
      g = -G.s * g;                // step 16

      const double inverse = monitor.divide(1, gamma, "γ");
      d_older = d_old;
      d_old = d;
      d = inverse * (u - delta * d_old - epsilon * d_older);  // step 17
      x += tau * d;                                           // step 18
      r = G.s * G.s * r - tau * inverse * w;                  // step 18
      beta = beta_new;
    }
  }
  return monitor.result();
}

}  // namespace krylab
