#pragma once

// The solver contract. A solver is a free function
//
//   Result method(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
//                 const Options& options);
//
// x holds the start on entry and the last iterate on return. It never prints. Misuse throws
// std::invalid_argument; every numerical outcome is a Status, and leaves x finite.

#include <cstddef>
#include <string>
#include <vector>

#include "common/vector.hpp"

namespace krylab {

enum class StopRule {
  rhs,      ///< ‖b − Ax‖ ≤ tolerance·‖b‖
  initial,  ///< ‖b − Ax‖ ≤ tolerance·‖r₀‖
  preconditioned,  ///< r·M⁻¹r ≤ tolerance²·r₀·M⁻¹r₀ where the method has it at hand; else as `rhs`
};

/// Sees the start and every later iterate.
class Observer {
 public:
  virtual ~Observer() = default;
  virtual void observe(std::size_t iteration, const Vector& x) = 0;
};

/// Decides when a solve of a transformed system has solved the original one. See
/// common/transformation.hpp.
class ConvergenceTest {
 public:
  virtual ~ConvergenceTest() = default;
  /// The factor by which x still misses the tolerance: at most 1 once it is met.
  virtual double shortfall(const Vector& x) = 0;
};

using Goal = ConvergenceTest;  ///< An older name.

struct Options {
  double tolerance = 1e-8;
  std::size_t max_iterations = 100000;
  StopRule stop = StopRule::rhs;
  double time_limit = 0;  ///< In seconds; 0 for none.
  Observer* observer = nullptr;
  ConvergenceTest* goal = nullptr;  ///< If set, it has the last word on convergence.
};

enum class Status {
  converged,
  max_iterations,
  time_limit,
  diverged,
  breakdown,              ///< The method had to divide by zero.
  not_positive_definite,  ///< The method needs A and M positive definite, and one is not.
  stagnated,              ///< The true residual stays above the tolerance, mostly from rounding.
  abandoned,              ///< The solver left its loop before the monitor told it to.
};

/// The enumerator's name.
const char* to_string(Status status);

/// The message for Status::max_iterations.
std::string limit_reached(std::size_t iterations);

struct Result {
  Status status = Status::abandoned;
  std::size_t iterations = 0;  ///< Updates of x.
  std::vector<double> residuals;  ///< ‖r₀‖, ‖r₁‖, …: one more than there were iterations.
  std::string message;            ///< Why it did not converge; empty if it did.
  std::string note{};  ///< What else the user should know, such as a change of method on the way.

  bool converged() const { return status == Status::converged; }

  /// Adds the iterations and the history of a run that went on from here.
  void add_steps_of(const Result& run);
};

}  // namespace krylab
