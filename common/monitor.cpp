// To see when a solve ends, read `may_continue`, which decides after each step.

#include "common/monitor.hpp"

#include <algorithm>
#include <cmath>

#include "common/machine.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

// Growth by this factor counts as divergence, long before any number overflows.
constexpr double divergence_factor = 1e50;
// An updated residual that has shrunk by this factor in one run is rounding noise.
constexpr double noise_factor = 1e-20;
// The solver's r has drifted if ‖b − Ax‖ is larger than ‖r‖ by this factor.
constexpr double drift_factor = 2;
// A run must end below this share of its first residual to earn another.
constexpr double restart_gain = 0.9;
// x has stopped changing if `patience` steps move no entry by more than `rounding_level` of it. The
// number is prime, so that iterates which go round a short cycle are not mistaken for resting ones.
constexpr std::size_t patience = 53;
constexpr double rounding_level = 1e-14;
// For `proceed_warily`, r has drifted if its norm is off by this share.
constexpr double wary_drift = 0.01;
// For GMRES and MINRES, a change of ‖r‖ by less than this share is none.
constexpr double least_gain = 1e-6;

bool is_near(double value, double target, double share) {
  return std::abs(value - target) <= share * target;
}

void require_usable(const Operator& A, const Vector& x, const Vector& b, double rhs_norm,
                    const Options& options) {
  if (A.rows() != A.cols()) {
    throw std::invalid_argument(text("A is ", A.rows(), "×", A.cols(), ", but must be square."));
  }
  require_size("x", x.size(), A.rows());
  require_size("b", b.size(), A.rows());
  if (&x == &b) throw std::invalid_argument("x and b are the same vector. Pass a copy of b.");
  if (!is_finite(x)) throw std::invalid_argument("the start x holds NaN or infinity.");
  if (!std::isfinite(rhs_norm)) throw std::invalid_argument("the norm of b is NaN or infinite.");
  if (!(options.tolerance >= 0) || std::isinf(options.tolerance)) {
    throw std::invalid_argument(
        text("the tolerance is ", options.tolerance, ", but must be finite and not negative."));
  }
}

}  // namespace

// ---- What a solver calls

Monitor::Monitor(const Operator& A, Vector& x, const Vector& b, const Options& options)
    : Monitor(A, x, b, options, nullptr) {}

Monitor::Monitor(const Operator& A, Vector& x, const Vector& b, const Options& options,
                 std::function<double(const Vector&)> quick_norm)
    : A_(A), x_(x), b_(b), options_(options), quick_norm_(std::move(quick_norm)) {
  const double rhs_norm = norm(b);
  require_usable(A, x, b, rhs_norm, options);
  if (rhs_norm == 0) x.fill(0);
  const bool starts_at_zero = std::all_of(x.begin(), x.end(), [](double v) { return v == 0; });
  if (!quick_norm_ || !starts_at_zero || detail::is_extreme(rhs_norm)) {
    residual_ = b;
    earlier_x_ = x;
  }
  run_start_norm_ = starts_at_zero ? rhs_norm : update_residual();
  threshold_ = options.tolerance * (options.stop == StopRule::initial ? run_start_norm_ : rhs_norm);
  if (options.time_limit > 0) deadline_ = seconds_now() + options.time_limit;

  result_.residuals.push_back(run_start_norm_);
  if (options.observer != nullptr) options.observer->observe(0, x);
  if (run_start_norm_ == 0) finish(Status::converged);
  if (!std::isfinite(run_start_norm_))
    finish(Status::diverged, "b − Ax is not finite at the start.");
}

bool Monitor::start(Vector& r) {
  if (!start()) return false;
  r = residual();
  return true;
}

bool Monitor::start() {
  if (phase_ == Phase::finished) return false;
  if (phase_ == Phase::awaiting_restart) phase_ = Phase::between_steps;
  iterate_.end_rescaling();

  // Before the first run, the constructor's residual still holds unless the solver has moved x.
  if (has_run_before_ || result_.iterations > 0 || (!quick_norm_ && x_ != earlier_x_)) {
    run_start_norm_ = update_residual();
    if (!std::isfinite(run_start_norm_)) {
      finish(Status::diverged, "b − Ax is not finite.");
      return false;
    }
    earlier_x_ = x_;
  }
  has_run_before_ = true;
  earlier_iteration_ = result_.iterations;
  iterate_.rescale_if_extreme(residual_, run_start_norm_);
  return true;
}

bool Monitor::proceed() {
  if (phase_ == Phase::finished) return false;
  const Residual residual{.norm = update_residual(), .is_true = true};
  return count_step(residual.norm) && may_continue(residual);
}

bool Monitor::proceed(const Vector& r) {
  require_size("r", r.size(), b_.size());
  return proceed_with_norm(norm(r));
}

bool Monitor::proceed(const Vector& r, double rho) {
  require_size("r", r.size(), b_.size());
  return proceed_with_norm(norm(r), rho);
}

bool Monitor::proceed_with_norm(double residual_norm) {
  const Residual residual{.norm = iterate_.unscaled(residual_norm), .is_true = false};
  return count_step(residual.norm) && may_continue(residual);
}

bool Monitor::proceed_with_norm(double residual_norm, double rho) {
  if (rho <= 0 && residual_norm > 0 && !bad_divisor_.exists()) {
    bad_divisor_ = {Status::not_positive_definite, "r·M⁻¹r", rho};
  }
  if (options_.stop != StopRule::preconditioned) return proceed_with_norm(residual_norm);

  // Under this rule, √rho decides in place of ‖r‖.
  const double root_rho = iterate_.unscaled(std::sqrt(rho));
  if (rho_threshold_ < 0) rho_threshold_ = options_.tolerance * root_rho;
  threshold_ = 0;  // so that `may_continue` does not stop on ‖r‖
  const bool rule_holds = root_rho <= rho_threshold_ && (rho > 0 || residual_norm == 0);

  const Residual residual{.norm = iterate_.unscaled(residual_norm), .is_true = false};
  if (!count_step(residual.norm)) return false;
  if (!rule_holds || !is_finite(iterate_.value())) return may_continue(residual);
  check_preconditioned_convergence(residual.norm);
  return false;
}

double Monitor::divide(double numerator, double denominator, const char* name) {
  if (bad_divisor_.exists()) return 0;
  const double quotient = numerator / denominator;
  if (std::isfinite(quotient) && std::isfinite(denominator)) return quotient;
  bad_divisor_ = {Status::breakdown, name, denominator};
  return 0;
}

double Monitor::divide_by_positive(double numerator, double denominator, const char* name) {
  if (denominator <= 0 && !bad_divisor_.exists()) {
    bad_divisor_ = {Status::not_positive_definite, name, denominator};
  }
  return divide(numerator, denominator, name);
}

bool Monitor::proceed_warily(const Vector& r, double rho) {
  if (!proceed(r, rho)) return false;
  const std::size_t k = result_.iterations;
  if (k % patience != patience - 1) return true;
  const double claimed = iterate_.unscaled(norm(r));
  // A Krylov space stops growing after n steps, so ‖r‖ cannot rest much longer and still fall.
  const std::size_t longest_rest = b_.size() + patience;
  const bool is_stuck =
      k >= longest_rest && is_near(result_.residuals[k - longest_rest], claimed, least_gain);
  if (is_stuck || !is_near(true_residual_norm(), claimed, wary_drift)) end_hopeless_run();
  return phase_ == Phase::in_step;
}

double Monitor::preconditioned_norm(const Vector& w, const Vector& z) {
  const double square = dot(w, z);
  if (detail::is_safe_square(square)) return std::sqrt(square);
  // w·z may have overflowed or underflowed, which the cosine between them cannot.
  const double w_norm = norm(w);
  const double z_norm = norm(z);
  if (w_norm == 0 || z_norm == 0) return 0;
  double cosine = 0;
  for (std::size_t i = 0; i < w.size(); ++i) cosine += (w[i] / w_norm) * (z[i] / z_norm);
  if (!(cosine <= 0)) return std::sqrt(cosine) * std::sqrt(w_norm) * std::sqrt(z_norm);
  bad_divisor_ = {Status::not_positive_definite, "w·M⁻¹w", square};
  finish(bad_divisor_.status,
         text("w·M⁻¹w is ", roughly(square), ", so the preconditioner is not positive definite."));
  return 0;
}

bool Monitor::start_cycle(Vector& r) {
  const bool is_restart = phase_ == Phase::in_step;
  const double norm_before = run_start_norm_;
  cycle_start_ = result_.iterations;
  if (!start(r)) return false;
  if (!is_restart || run_start_norm_ < (1 - least_gain) * norm_before) return true;
  count_step(run_start_norm_);
  finish(Status::stagnated,
         text("a whole cycle has gained nothing, with a residual of ",
              roughly(run_start_norm_ / norm(b_)), "·‖b‖, which is above the tolerance."));
  return false;
}

bool Monitor::proceed_in_cycle(double residual_norm, const std::function<void()>& form_x) {
  // Within a cycle, x may rest for any number of steps and still arrive.
  earlier_iteration_ = result_.iterations;
  iterate_.defer_updates(std::cref(form_x));
  if (proceed_with_norm(residual_norm)) end_cycle_if_lost_in_rounding();
  iterate_.defer_updates(nullptr);
  return phase_ == Phase::in_step;
}

Result Monitor::result() {
  iterate_.end_rescaling();
  if (phase_ != Phase::finished) {
    const double true_norm = true_residual_norm();
    count_step(true_norm);
    if (true_norm <= threshold_ && options_.goal == nullptr) {
      finish(Status::converged);
    } else if (phase_ != Phase::awaiting_restart) {
      finish(Status::abandoned, "the solver left its loop before the stopping rule held.");
    }
  }
  if (!is_finite(iterate_.value())) {
    x_ = earlier_x();
    finish(Status::diverged, "the iterates overflowed, so x was set back to an earlier one.");
  }
  return result_;
}

// ---- After each step

/// Adds the step that has just been taken, if any, to the history. False if the run is over.
bool Monitor::count_step(double residual_norm) {
  if (phase_ != Phase::in_step) return phase_ == Phase::between_steps;
  phase_ = Phase::between_steps;
  const bool did_nothing = bad_divisor_.exists() && residual_norm == result_.residuals.back();
  if (did_nothing) return true;
  ++result_.iterations;
  result_.residuals.push_back(residual_norm);
  if (options_.observer != nullptr)
    options_.observer->observe(result_.iterations, iterate_.value());
  return true;
}

/// The stopping rule, and then every other reason to end a run.
bool Monitor::may_continue(Residual residual) {
  const bool is_noise = !residual.is_true && residual.norm <= noise_factor * run_start_norm_;
  if ((residual.norm <= threshold_ || is_noise) && true_residual_ends_run(residual)) return false;

  if (bad_divisor_.exists()) {
    end_run_after_bad_divisor();
  } else if (!std::isfinite(residual.norm) || residual.norm / divergence_factor > run_start_norm_) {
    finish(Status::diverged, text("the residual grew to ", roughly(residual.norm), " in ",
                                  result_.iterations, " iterations."));
  } else if (result_.iterations >= options_.max_iterations) {
    finish(Status::max_iterations, limit_reached(options_.max_iterations));
  } else if (x_has_stopped_changing()) {
    if (!true_residual_ends_run(residual)) end_run_after_standstill();
  } else if (deadline_ > 0 && seconds_now() > deadline_) {
    finish(Status::time_limit, text("the limit of ", options_.time_limit, " s was reached."));
  } else {
    phase_ = Phase::in_step;
  }
  return phase_ == Phase::in_step;
}

/// Ends the run if b − Ax shows that x has converged, or that the solver's r has drifted so far
/// from it that further steps are of no use.
bool Monitor::true_residual_ends_run(Residual residual) {
  const double true_norm = residual.is_true ? residual.norm : true_residual_norm();
  bool has_converged = true_norm <= threshold_;
  if (options_.goal != nullptr) {
    // The caller's own test says by what factor x still misses it.
    const double shortfall = options_.goal->shortfall(iterate_.value());
    has_converged = shortfall <= 1;
    // Ask again when the residual has fallen by the factor that is still missing.
    if (!has_converged && std::isfinite(shortfall))
      threshold_ = std::min(threshold_, true_norm / shortfall);
  }
  if (has_converged) {
    finish(Status::converged);
    return true;
  }
  const bool r_is_trustworthy = true_norm > 0 && true_norm <= drift_factor * residual.norm;
  if (!r_is_trustworthy) end_run_after_drift(true_norm);
  return !r_is_trustworthy;
}

/// r·M⁻¹r cannot be recomputed here, but it is only as true as the r that it was made from.
void Monitor::check_preconditioned_convergence(double residual_norm) {
  const double true_norm = true_residual_norm();
  const double harmless =
      std::max(drift_factor * residual_norm, options_.tolerance * result_.residuals[0]);
  if (true_norm <= harmless) {
    finish(Status::converged);
  } else {
    end_run_after_drift(true_norm);
  }
}

/// Compares x with an earlier one, once in `patience` steps.
bool Monitor::x_has_stopped_changing() {
  if (iterate_.is_rescaled() || result_.iterations < earlier_iteration_ + patience) return false;
  // Deferred updates are slow to fetch, and a residual that still moves shows that x does.
  const double gain = result_.residuals.back() / result_.residuals[result_.iterations - patience];
  if (iterate_.has_deferred_updates() && std::abs(gain - 1) > 1e-6) return false;
  if (!is_finite(iterate_.value())) return false;

  const auto is_same = [](double now, double then) {
    return std::abs(now - then) <= rounding_level * std::abs(now);
  };
  const bool has_stopped = std::equal(x_.begin(), x_.end(), earlier_x().begin(), is_same);
  earlier_x_ = x_;
  earlier_iteration_ = result_.iterations;
  return has_stopped;
}

/// Once in `patience` steps, asks whether the solver's ‖r‖ is off by more than those have gained.
void Monitor::end_cycle_if_lost_in_rounding() {
  const std::size_t steps = result_.iterations - cycle_start_;
  if (steps == 0 || steps % patience != 0) return;
  const double claimed = result_.residuals.back();
  const double gain = result_.residuals[result_.iterations - patience] - claimed;
  const double error = std::abs(true_residual_norm() - claimed);
  if (!(error <= std::max(gain, least_gain * claimed))) end_hopeless_run();
}

Vector& Monitor::earlier_x() {
  if (earlier_x_.empty()) earlier_x_ = Vector(x_.size());
  return earlier_x_;
}

double Monitor::true_residual_norm() {
  return quick_norm_ ? quick_norm_(iterate_.value()) : update_residual();
}

/// Stores b − Ax, and returns its norm.
double Monitor::update_residual() {
  if (residual_.empty()) residual_ = Vector(b_.size());
  krylab::residual(A_, iterate_.value(), b_, residual_);
  return norm(residual_);
}

// ---- The ends of a run

void Monitor::end_run_after_bad_divisor() {
  const BadDivisor divisor = std::exchange(bad_divisor_, {});
  const std::string fact =
      text(divisor.name, " is ", roughly(divisor.value), " after ", result_.iterations,
           result_.iterations == 1 ? " iteration" : " iterations");
  if (divisor.status == Status::not_positive_definite) {
    finish(divisor.status,
           fact + ", so the matrix or the preconditioner is not positive definite.");
  } else {
    end_run(true_residual_norm(), divisor.status, fact + ", and the method divides by it.");
  }
}

void Monitor::end_run_after_standstill() {
  const double true_norm = true_residual_norm();
  end_run(true_norm, Status::stagnated,
          text("x has stopped changing, with a residual of ", roughly(true_norm / norm(b_)),
               "·‖b‖, which is above the tolerance."));
}

void Monitor::end_run_after_drift(double true_norm) {
  bad_divisor_ = {};
  const double share = true_norm / norm(b_);
  end_run(
      true_norm, Status::stagnated,
      text("the true residual stays at ", roughly(share), "·‖b‖, above the tolerance, while the ",
           "method's own falls further.", share < 1e-3 ? " Rounding errors allow no more." : ""));
}

void Monitor::end_hopeless_run() {
  // An entry of x that A never reads can overflow unseen. `result` then sets x back.
  if (!is_finite(iterate_.value())) return finish(Status::diverged);
  const double true_norm = true_residual_norm();
  end_run(true_norm, Status::stagnated,
          text("the true residual has stopped falling, and is ", roughly(true_norm / norm(b_)),
               "·‖b‖, which is above the tolerance."));
}

/// A run that has made progress earns another. The status stands if the solver has no outer loop
/// that calls `start` again.
void Monitor::end_run(double true_norm, Status status, std::string message) {
  finish(status, std::move(message));
  const bool made_progress = true_norm > 0 && true_norm < restart_gain * run_start_norm_;
  if (made_progress) phase_ = Phase::awaiting_restart;  // so it is not finished after all
}

void Monitor::finish(Status status, std::string message) {
  result_.status = status;
  result_.message = std::move(message);
  phase_ = Phase::finished;
}

}  // namespace krylab
