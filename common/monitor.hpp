#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "common/operator.hpp"
#include "common/solver.hpp"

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
/// The outer loop nearly always runs once. It runs again if rounding has made r drift from b − Ax,
/// or if the method broke down after making progress.
class Monitor {
 public:
  /// Throws on mismatched sizes, non-finite data or a bad tolerance. Sets x = 0 if b = 0.
  Monitor(const Operator& A, Vector& x, const Vector& b, const Options& options);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  ~Monitor();

  /// Sets r = b − Ax and returns true, unless the solve is over. Between this call and the end of
  /// the run, update x and r by increments and do not read b: if ‖r‖² is near the limits of double
  /// precision, x and r stand for a rescaled correction, which the monitor later adds on.
  bool start(Vector& r);

  /// The same for a solver that keeps r in a form of its own, and reads it from `residual()`.
  bool start();

  /// Counts the step just taken and says whether to take another. Computes b − Ax itself.
  bool proceed();

  /// The same, trusting r until it claims convergence, and then confirming that with b − Ax.
  bool proceed(const Vector& r);

  /// The same for a method that has rho = r·M⁻¹r at hand, which StopRule::preconditioned tests.
  bool proceed(const Vector& r, double rho);

  /// The same for a fused kernel that has computed ‖r‖ on the way.
  bool proceed_with_norm(double residual_norm);
  bool proceed_with_norm(double residual_norm, double rho);

  /// For a solver that collects its updates of x elsewhere. The monitor calls `flush` before it
  /// reads x, which must then add to x what has been collected since the last call.
  void defer_updates(std::function<void()> flush) { flush_ = std::move(flush); }

  /// b − Ax, as computed by the last `start()` or `proceed()` without arguments.
  const Vector& residual() const { return residual_; }

  /// numerator / denominator. If that is not finite, returns 0, which makes the rest of the step
  /// harmless, and the next `proceed` reports a breakdown under the denominator's `name`.
  double divide(double numerator, double denominator, const char* name);

  /// Like `divide`, for a denominator that is positive whenever A and M are positive definite.
  double divide_by_positive(double numerator, double denominator, const char* name);

  /// Ends the solve.
  Result result();

 private:
  struct Trouble {
    Status status = Status::breakdown;
    const char* name = nullptr;
    double value = 0;
  };

  bool judge(double residual_norm, bool is_true, bool passes);
  bool confirm(double residual_norm, bool is_true);
  bool confirm_preconditioned(double residual_norm);
  bool is_stuck();
  bool give_up_stuck();
  bool give_up_drifted(double true_norm);
  bool handle_trouble();
  bool restart_or_stop(double true_norm, Status status, std::string message);
  bool stop(Status status, std::string message);
  void count_step(double residual_norm);
  const Vector& iterate();
  double true_residual_norm();
  void end_rescaling() noexcept;

  const Operator& A_;
  Vector& x_;
  const Vector& b_;
  Options options_;
  std::function<void()> flush_;
  Result result_;
  Vector residual_;
  Vector run_start_;  // x where the current run began, or when `is_stuck` last looked
  std::size_t looked_at_ = 0;
  Vector unscaled_;
  int exponent_ = 0;  // the true x is run_start_ + 2^exponent_·x_ while this is not 0
  double threshold_ = 0;
  double rho_threshold_ = -1;
  double run_start_norm_ = 0;
  double deadline_ = 0;
  Trouble trouble_;
  bool has_started_ = false;
  bool in_step_ = false;
  bool wants_restart_ = false;
  bool finished_ = false;
};

}  // namespace krylab
