#pragma once

// What a march through time is given. The θ-method itself is exercise 14.

#include <cstddef>
#include <functional>

#include "common/crs_matrix.hpp"
#include "common/solver.hpp"

namespace krylab {

/// Equal steps of the θ-method from t = 0 to t = `end`.
struct TimeSteps {
  double end = 1;
  std::size_t count = 1;
  double theta = 1;  ///< 1 is backward Euler, ½ is Crank-Nicolson and 0 is forward Euler.

  double dt() const { return end / static_cast<double>(count); }
  /// The time after n steps. Multiplying, where a sum would drift, makes the last one `end`.
  double time(std::size_t n) const {
    return end * (static_cast<double>(n) / static_cast<double>(count));
  }
};

/// Solves Bx = rhs for the matrix B that it was set up for. x holds the start on entry.
using StepSolve = std::function<Result(Vector& x, const Vector& rhs)>;

/// Does the costly work that all solves with B share, such as building a preconditioner. B must
/// outlive the result.
using StepSetUp = std::function<StepSolve(const CRSMatrix& B)>;

/// Sees the state p after each step n = 1, 2, …, and the result of the solve that gave it.
using StepObserver = std::function<void(std::size_t n, const Vector& p, const Result& solve)>;

/// Advances M dp/dt + Ap = b with M = diag(m), where p holds the state at t = 0 on entry. Returns
/// the number of steps that it completed: it stops at a solve that does not converge, and leaves p
/// as it was before that step.
using March = std::size_t (*)(const CRSMatrix& A, const Vector& m, const Vector& b, Vector& p,
                              const TimeSteps& steps, const StepSetUp& set_up,
                              const StepObserver& observe);

}  // namespace krylab
