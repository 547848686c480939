#pragma once

// Times solvers against one another through Google Benchmark, and believes none of them.

#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "common/method_registry.hpp"

namespace krylab {

struct TimedSolver {
  std::string label;
  PreparedSolve solve;              ///< Gets x = 0. All of its wall time counts. It may throw.
  double tolerance = 0;             ///< If not 0, it replaces the plan's.
  std::function<void()> get_ready;  ///< If set, called before each solve, outside the clock.
};

struct TimingPlan {
  std::size_t repetitions = 5;
  /// For each solver. One solve that takes longer is over budget, and there are no more
  /// repetitions once the next would pass it. Nothing is interrupted: a solver that may never
  /// end needs a limit of its own, and should then return Status::time_limit.
  double budget_seconds = 10;
  double tolerance = 1e-8;  ///< Every answer must have ‖b − Ax‖ ≤ tolerance·‖b‖.
  /// If set, the right-hand side of each repetition, so that a remembered answer is of no use.
  std::function<Vector(std::size_t repetition)> fresh_rhs;
  /// If set, called before each solve, outside the clock.
  std::function<void(const std::string& label, std::size_t repetition)> progress;
  bool keeps_answers = false;
};

enum class TimingStatus {
  verified,
  over_budget,
  not_converged,  ///< The answer is no solution, and the solver said so.
  wrong,          ///< The answer is no solution, and the solver said that it is.
  not_implemented,
  refused,  ///< It threw std::invalid_argument.
  failed,   ///< It threw anything else.
};

struct Timing {
  std::string label;
  TimingStatus status = TimingStatus::verified;
  std::string reason;           ///< For any other status, the details.
  std::vector<double> seconds;  ///< Of each solve that returned, in increasing order.
  Result result;                ///< Of the first solve, or of the one that settled the status.
  double worst_residual = NAN;  ///< The largest ‖b − Ax‖/‖b‖, recomputed here.
  Vector answer;                ///< The x of the first solve, if the plan keeps it.

  bool verified() const { return status == TimingStatus::verified; }

  // Each is NaN unless the solver is verified, so that a wrong answer wins nothing.
  double minimum() const { return verified() && !seconds.empty() ? seconds.front() : NAN; }
  double maximum() const { return verified() && !seconds.empty() ? seconds.back() : NAN; }
  double median() const;
  double spread() const { return (maximum() - minimum()) / median(); }
};

/// What `time_solvers` gave on a problem of one size.
struct TimingsAtSize {
  double unknowns = 0;
  std::vector<Timing> timings;
};

/// "over budget", "wrong answer" and so on.
const char* to_string(TimingStatus status);

/// One Timing for each solver, in their order. The solvers take turns, so that a change in
/// the machine's load meets all alike. One that is not verified sits out the remaining rounds.
/// Prints nothing. Calls from several threads run one solve at a time.
std::vector<Timing> time_solvers(const Operator& A, const Vector& b,
                                 const std::vector<TimedSolver>& solvers,
                                 const TimingPlan& plan = {});

}  // namespace krylab
