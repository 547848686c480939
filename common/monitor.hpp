#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "common/operator.hpp"
#include "common/solver.hpp"
#include "common/true_iterate.hpp"

namespace krylab {

/// Owns the stopping rule, the count and the history, so that a solver is just its algorithm.
///
/// A method that only updates x:          A method that also updates its residual r:
///
///   Monitor monitor(A, x, b, options);     Monitor monitor(A, x, b, options);
///   while (monitor.proceed()) {            while (monitor.start(r)) {
///     /* one step */                         /* set-up from r */
///   }                                        while (monitor.proceed(r)) {
///   return monitor.result();                   /* one step */
///                                            }
///                                          }
///                                          return monitor.result();
///
/// One pass of the outer loop is called a run. There is nearly always just one. Another follows if
/// rounding has made r drift from b − Ax, or if the method broke down after making progress.
class Monitor {
 public:
  /// Throws on mismatched sizes, non-finite data or a bad tolerance. Sets x = 0 if b = 0.
  Monitor(const Operator& A, Vector& x, const Vector& b, const Options& options);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;

  /// Sets r = b − Ax and returns true, unless the solve is over. During the run, change x and r
  /// only by adding to them, and do not read b. That lets the monitor rescale huge or tiny systems.
  bool start(Vector& r);

  /// Says whether to take a step, after counting the one before, if any. Computes b − Ax itself.
  bool proceed();

  /// The same, trusting r until it claims convergence, and then confirming that with b − Ax.
  bool proceed(const Vector& r);

  /// The same for a method that has rho = r·M⁻¹r at hand, which StopRule::preconditioned tests.
  bool proceed(const Vector& r, double rho);

  /// numerator / denominator. If that is not finite, returns 0, which makes the rest of the step
  /// harmless, and the next `proceed` reports a breakdown under the denominator's `name`.
  double divide(double numerator, double denominator, const char* name);

  /// Like `divide`, for a denominator that is positive whenever A and M are positive definite.
  double divide_by_positive(double numerator, double denominator, const char* name);

  /// Ends the solve.
  Result result();

  // ---- For MINRES.

  /// Like `proceed(r, rho)`, and now and then it asks whether r is stuck or has drifted from
  /// b − Ax. On a system without a solution, MINRES would otherwise run on to the limit.
  bool proceed_warily(const Vector& r, double rho);

  /// √(w·z), for z = M⁻¹w. If w·z shows that M is not positive definite, this ends the solve and
  /// returns 0, as does every `divide` from then on.
  double preconditioned_norm(const Vector& w, const Vector& z);

  // ---- For GMRES, which works in cycles and forms x only when asked.

  /// Like `start(r)`. The solver may also leave its inner loop by itself after a step, bring x up
  /// to date, and come here to restart. If that cycle has gained nothing, the solve is over.
  bool start_cycle(Vector& r);

  /// Like `proceed(r)`, given only ‖r‖. If the monitor needs x, it calls `form_x`, which must set x
  /// to the current iterate however often it is called.
  bool proceed_in_cycle(double residual_norm, const std::function<void()>& form_x);

  // ---- The rest is for solvers that are tuned for speed.

  /// `quick_norm(x)` is a faster way to ‖b − Ax‖. The solver must leave x alone until its first
  /// step. In return, a start from zero copies neither x nor b.
  Monitor(const Operator& A, Vector& x, const Vector& b, const Options& options,
          std::function<double(const Vector&)> quick_norm);

  /// Like `start(r)`, for a solver that keeps r in a form of its own and reads it from
  /// `residual()`.
  bool start();

  /// b − Ax, as computed by the last `start()` or `proceed()` without arguments.
  const Vector& residual() const { return residual_.empty() ? b_ : residual_; }

  /// Like `proceed(r)`, for a solver that has computed ‖r‖ while it updated r.
  bool proceed_with_norm(double residual_norm);
  bool proceed_with_norm(double residual_norm, double rho);

  /// For a solver that collects its updates of x elsewhere. The monitor calls `flush` before it
  /// reads x, which must then add to x what has been collected since the last call.
  void defer_updates(std::function<void()> flush) { iterate_.defer_updates(std::move(flush)); }

 private:
  enum class Phase {
    between_steps,     ///< Every step so far has been counted.
    in_step,           ///< `proceed` has allowed a step, and will count it next time.
    awaiting_restart,  ///< This run is over, and `start` would begin another.
    finished,
  };

  /// ‖r‖ after a step. The true one is ‖b − Ax‖. One that the solver updates can drift from it.
  struct Residual {
    double norm;
    bool is_true;
  };

  /// A denominator that the solver could not use. It is reported when the step is over.
  struct BadDivisor {
    Status status = Status::breakdown;
    const char* name = nullptr;
    double value = 0;

    bool exists() const { return name != nullptr; }
  };

  bool count_step(double residual_norm);
  bool may_continue(Residual residual);
  bool true_residual_ends_run(Residual residual);
  void check_preconditioned_convergence(double residual_norm);
  bool x_has_stopped_changing();
  void end_cycle_if_lost_in_rounding();
  double true_residual_norm();
  double update_residual();
  Vector& earlier_x();

  void end_run_after_bad_divisor();
  void end_run_after_standstill();
  void end_run_after_drift(double true_norm);
  void end_hopeless_run();
  void end_run(double true_norm, Status status, std::string message);
  void finish(Status status, std::string message = "");

  const Operator& A_;
  Vector& x_;
  const Vector& b_;
  Options options_;
  detail::TrueIterate iterate_{x_};
  std::function<double(const Vector&)> quick_norm_;
  Vector residual_;  // empty stands for b

  Result result_;
  Phase phase_ = Phase::between_steps;
  BadDivisor bad_divisor_;

  double threshold_ = 0;       // for ‖r‖
  double rho_threshold_ = -1;  // for √rho; negative until the first rho is known
  double deadline_ = 0;

  bool has_run_before_ = false;
  double run_start_norm_ = 0;  // ‖b − Ax‖ at the start of this run
  Vector earlier_x_;           // to compare with, and to go back to after an overflow; empty for 0
  std::size_t earlier_iteration_ = 0;
  std::size_t cycle_start_ = 0;  // the count of iterations when `start_cycle` was last called
};

}  // namespace krylab
