#include "stationary.hpp"

namespace krylab {

Result richardson(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                  const Options& options, double omega) {
  Monitor monitor(A, x, b, options);
  Vector z(b.size());
  while (monitor.proceed()) {
    M.apply(monitor.residual(), z);  // equation 2
    x += omega * z;                  // equation 2
  }
  return monitor.result();
}

Result jacobi(const CRSMatrix& A, Vector& x, const Vector& b, const Options& options) {
  const Vector d = nonzero_diagonal(A);  // section "Tasks": throws
  Monitor monitor(A, x, b, options);
  while (monitor.proceed()) {
    const Vector& r = monitor.residual();
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += r[i] / d[i];  // equation 3
  }
  return monitor.result();
}

Result gauss_seidel(const CRSMatrix& A, Vector& x, const Vector& b, const Options& options) {
  return sor(A, x, b, 1, options);
}

void sor_sweep(const CRSMatrix& A, const Vector& d, Vector& x, const Vector& b, double omega,
               Sweep order) {
  const std::size_t n = x.size();
  for (std::size_t k = 0; k < n; ++k) {
    const std::size_t i = order == Sweep::forward ? k : n - 1 - k;
    double r_i = b[i];
    for (const auto [j, a_ij] : A.row(i)) r_i -= a_ij * x[j];
    x[i] += omega / d[i] * r_i;  // equation 4
  }
}

Result sor(const CRSMatrix& A, Vector& x, const Vector& b, double omega, const Options& options) {
  require_relaxation(omega);             // section "Tasks": throws
  const Vector d = nonzero_diagonal(A);  // section "Tasks": throws
  Monitor monitor(A, x, b, options);
  while (monitor.proceed()) sor_sweep(A, d, x, b, omega, Sweep::forward);
  return monitor.result();
}

Result ssor(const CRSMatrix& A, Vector& x, const Vector& b, double omega, const Options& options) {
  require_relaxation(omega);             // section "Tasks": throws
  const Vector d = nonzero_diagonal(A);  // section "Tasks": throws
  Monitor monitor(A, x, b, options);
  while (monitor.proceed()) {
    sor_sweep(A, d, x, b, omega, Sweep::forward);
    sor_sweep(A, d, x, b, omega, Sweep::backward);
  }
  return monitor.result();
}

bool CRSMatrix::sor_solve(Vector& x, const Vector& b, double omega, const Options& options) const {
  return sor(*this, x, b, omega, options).converged();
}

bool CRSMatrix::ssor_solve(Vector& x, const Vector& b, double omega, const Options& options) const {
  return ssor(*this, x, b, omega, options).converged();
}

}  // namespace krylab
