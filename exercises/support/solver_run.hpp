#pragma once

// One call of a student's solver, for the expect_ functions.

#include "exercises/support/compare.hpp"

namespace krylab::checks {

/// A solver that fails to converge should be told so, not run into the time limit.
inline constexpr std::size_t generous_limit = 600;

/// What a solver returned, and the truth about it.
struct SolverRun {
  Vector x;
  std::string status;
  std::size_t iterations;
  double residual;  ///< Recomputed, relative to ‖b‖.
  Message reply;

  bool converged() const { return status == "converged"; }
  /// With room for the rounding in recomputing a residual.
  bool meets(double tolerance) const { return residual <= tolerance * (1 + 1e-4); }
  /// "it returned 'diverged' after 3 iterations, with …"
  std::string outcome() const;
};

/// The method with at most that many iterations.
Method limited(Method method, std::size_t iterations);

/// The method with a tolerance that lets it take exactly that many.
Method for_steps(Method method, std::size_t iterations);

/// The request that `run_solver` makes.
Message limited_request(const Method& method, const Case& system);

/// Fails the check if the solver changes A or b.
SolverRun run_solver(Exam& exam, const Method& method, const Case& system);

}  // namespace krylab::checks
