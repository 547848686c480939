#pragma once

// The θ-method for M dp/dt + Ap = b, with the diagonal matrix M = diag(m).
//
// A is square and stores every diagonal entry, and need not be symmetric. No m_i is negative, but
// some may be zero. One step from p to the next state x is the linear system Bx = c.

#include <cmath>
#include <cstddef>
#include <stdexcept>

#include "common/crs_matrix.hpp"
#include "common/time_steps.hpp"

namespace krylab {

/// Throws std::invalid_argument unless m fits A, Δt is positive and finite, and 0 ≤ θ ≤ 1.
inline void require_step(const CRSMatrix& A, const Vector& m, double dt, double theta) {
  require_size("a row of the square matrix A", A.cols(), A.rows());
  require_size("m", m.size(), A.rows());
  if (!(dt > 0 && std::isfinite(dt))) {
    throw std::invalid_argument("the time step must be positive and finite.");
  }
  if (!(theta >= 0 && theta <= 1)) throw std::invalid_argument("theta must be from 0 to 1.");
}

/// B of the sheet's equation 3, in the scaling in which b has the factor 1 in c. It stores the same
/// positions as A, even where its entry is zero. Refuses what `require_step` refuses.
CRSMatrix step_matrix(const CRSMatrix& A, const Vector& m, double dt, double theta);

/// c for the step that starts from p, in which b keeps the factor 1. It may trust its arguments.
Vector step_rhs(const CRSMatrix& A, const Vector& m, const Vector& b, const Vector& p, double dt,
                double theta);

/// Takes `steps` from the state in p, leaves the last state there, and returns the number of steps
/// that it completed. It calls `set_up` once, and starts each solve from the state before. After
/// each step it calls `observe`, unless that is empty. A solve that does not converge ends the
/// march: nobody observes that step, and p stays as it was before it. The memory does not grow with
/// the number of steps.
std::size_t march(const CRSMatrix& A, const Vector& m, const Vector& b, Vector& p,
                  const TimeSteps& steps, const StepSetUp& set_up, const StepObserver& observe);

/// The longest Δt for which the sheet's bound Λ on the eigenvalues of M⁻¹A proves that no mode
/// grows, or infinity if every Δt is stable. If an m_i is zero, Λ is infinite: the result is then
/// 0, unless θ makes every Δt stable. The proof needs real eigenvalues that are not negative, but
/// the formula is the same for any A. It may trust its arguments.
double stable_step(const CRSMatrix& A, const Vector& m, double theta);

}  // namespace krylab
