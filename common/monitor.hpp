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
  void defer_updates(std::function<void()> flush) { iterate_.defer_updates(std::move(flush)); }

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
  enum class Phase { between_steps, in_step, awaiting_restart, finished };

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
  bool check_convergence(Residual residual);
  void check_preconditioned_convergence(double residual_norm);
  bool x_has_stopped_changing();
  double true_residual_norm();

  void end_run_after_bad_divisor();
  void end_run_after_standstill();
  void end_run_after_drift(double true_norm);
  void end_run(double true_norm, Status status, std::string message);
  void finish(Status status, std::string message = "");

  const Operator& A_;
  Vector& x_;
  const Vector& b_;
  Options options_;
  detail::TrueIterate iterate_{x_};
  Vector residual_;

  Result result_;
  Phase phase_ = Phase::between_steps;
  BadDivisor bad_divisor_;

  double threshold_ = 0;       // for ‖r‖
  double rho_threshold_ = -1;  // for √rho; negative until the first rho is known
  double deadline_ = 0;

  bool has_run_before_ = false;
  double run_start_norm_ = 0;  // ‖b − Ax‖ at the start of this run
  Vector earlier_x_;           // to compare with, and to go back to after an overflow
  std::size_t earlier_iteration_ = 0;
};

}  // namespace krylab
