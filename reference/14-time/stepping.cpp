#include "stepping.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace krylab {

CRSMatrix step_matrix(const CRSMatrix& A, const Vector& m, double dt, double theta) {
  require_step(A, m, dt, theta);  // section "Tasks": throws
  CRSMatrix B = A;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a_ij] : A.row(i)) B.at(i, j) = theta * a_ij;
    B.at(i, i) += m[i] / dt;  // equation 3
  }
  return B;
}

Vector step_rhs(const CRSMatrix& A, const Vector& m, const Vector& b, const Vector& p, double dt,
                double theta) {
  const Vector Ap = A * p;
  Vector c = b - (1 - theta) * Ap;
  for (std::size_t i = 0; i < c.size(); ++i) c[i] += m[i] / dt * p[i];  // equation 3
  return c;
}

std::size_t march(const CRSMatrix& A, const Vector& m, const Vector& b, Vector& p,
                  const TimeSteps& steps, const StepSetUp& set_up, const StepObserver& observe) {
  const double dt = steps.dt();
  const CRSMatrix B = step_matrix(A, m, dt, steps.theta);
  const StepSolve solve = set_up(B);
  for (std::size_t n = 1; n <= steps.count; ++n) {
    const Vector c = step_rhs(A, m, b, p, dt, steps.theta);  // step 2
    Vector x = p;
    const Result result = solve(x, c);
    if (!result.converged()) return n - 1;
    p = x;  // step 5
    if (observe) observe(n, p, result);
  }
  return steps.count;
}

double stable_step(const CRSMatrix& A, const Vector& m, double theta) {
  if (theta >= 0.5) return std::numeric_limits<double>::infinity();
  double bound = 0;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    double sum = 0;
    for (const auto [j, a_ij] : A.row(i)) sum += std::abs(a_ij);
    bound = std::max(bound, sum / m[i]);  // equation 5: Λ
  }
  const double dt = 2 / ((1 - 2 * theta) * bound);  // section "Stability": the limit
  return dt;
}

}  // namespace krylab
