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
// Outside [1 / this, this], products of residuals are too near overflow or underflow.
constexpr double safe_range = 1e60;
// A run must end below this share of its first residual to earn another.
constexpr double restart_gain = 0.9;
// A run is stuck if this many steps change no entry of x by more than this share. The number is
// prime, so that iterates which go round a short cycle are not mistaken for resting ones.
constexpr std::size_t patience = 53;
constexpr double rounding_level = 1e-14;

void require_usable(const Operator& A, const Vector& x, const Vector& b, const Options& options) {
  if (A.rows() != A.cols()) {
    throw std::invalid_argument(text("A is ", A.rows(), "×", A.cols(), ", but must be square."));
  }
  require_size("x", x.size(), A.rows());
  require_size("b", b.size(), A.rows());
  if (&x == &b) throw std::invalid_argument("x and b are the same vector. Pass a copy of b.");
  if (!is_finite(x)) throw std::invalid_argument("the start x holds NaN or infinity.");
  if (!std::isfinite(norm(b))) throw std::invalid_argument("the norm of b is NaN or infinite.");
  if (!(options.tolerance >= 0) || std::isinf(options.tolerance)) {
    throw std::invalid_argument(
        text("the tolerance is ", options.tolerance, ", but must be finite and not negative."));
  }
}

}  // namespace

Monitor::Monitor(const Operator& A, Vector& x, const Vector& b, const Options& options)
    : A_(A), x_(x), b_(b), options_(options), residual_(b) {
  require_usable(A, x, b, options);
  const double rhs_norm = norm(b);
  if (rhs_norm == 0) x.fill(0);
  run_start_ = x;
  const bool starts_at_zero = std::all_of(x.begin(), x.end(), [](double v) { return v == 0; });
  run_start_norm_ = starts_at_zero ? rhs_norm : true_residual_norm();
  threshold_ = options.tolerance * (options.stop == StopRule::initial ? run_start_norm_ : rhs_norm);
  if (options.time_limit > 0) deadline_ = seconds_now() + options.time_limit;
  result_.residuals.push_back(run_start_norm_);
  if (options.observer != nullptr) options.observer->observe(0, x);
  if (run_start_norm_ == 0) stop(Status::converged, "");
  if (!std::isfinite(run_start_norm_)) stop(Status::diverged, "b − Ax is not finite at the start.");
}

Monitor::~Monitor() {
  flush_ = nullptr;
  end_rescaling();
}

bool Monitor::start(Vector& r) {
  if (!start()) return false;
  r = residual_;
  return true;
}

bool Monitor::start() {
  if (finished_) return false;
  end_rescaling();
  wants_restart_ = false;
  // Before the first run, the constructor's residual still holds unless the solver has moved x.
  if (std::exchange(has_started_, true) || result_.iterations > 0 || x_ != run_start_) {
    run_start_norm_ = true_residual_norm();
    if (!std::isfinite(run_start_norm_)) return stop(Status::diverged, "b − Ax is not finite.");
    run_start_ = x_;
  }
  looked_at_ = result_.iterations;
  if (run_start_norm_ > safe_range || (run_start_norm_ > 0 && run_start_norm_ < 1 / safe_range)) {
    exponent_ = std::ilogb(run_start_norm_);
    unscaled_ = x_;
    x_.fill(0);
    for (double& value : residual_) value = std::ldexp(value, -exponent_);
  }
  return true;
}

bool Monitor::proceed() {
  if (finished_) return false;
  const double residual_norm = true_residual_norm();
  return judge(residual_norm, true, false);
}

bool Monitor::proceed(const Vector& r) {
  require_size("r", r.size(), b_.size());
  return proceed_with_norm(norm(r));
}

bool Monitor::proceed(const Vector& r, double rho) {
  require_size("r", r.size(), b_.size());
  return proceed_with_norm(norm(r), rho);
}

bool Monitor::proceed_with_norm(double residual_norm, double rho) {
  if (rho <= 0 && trouble_.name == nullptr && residual_norm > 0) {
    trouble_ = {Status::not_positive_definite, "r·M⁻¹r", rho};
  }
  if (options_.stop != StopRule::preconditioned) return proceed_with_norm(residual_norm);
  const double measure = std::ldexp(std::sqrt(rho), exponent_);
  if (rho_threshold_ < 0) rho_threshold_ = options_.tolerance * measure;
  threshold_ = 0;
  const bool passes = measure <= rho_threshold_ && (rho > 0 || residual_norm == 0);
  return judge(std::ldexp(residual_norm, exponent_), false, passes);
}

bool Monitor::proceed_with_norm(double residual_norm) {
  return judge(std::ldexp(residual_norm, exponent_), false, false);
}

double Monitor::divide(double numerator, double denominator, const char* name) {
  if (trouble_.name != nullptr) return 0;
  const double quotient = numerator / denominator;
  if (std::isfinite(quotient) && std::isfinite(denominator)) return quotient;
  trouble_ = {Status::breakdown, name, denominator};
  return 0;
}

double Monitor::divide_by_positive(double numerator, double denominator, const char* name) {
  if (denominator <= 0 && trouble_.name == nullptr) {
    trouble_ = {Status::not_positive_definite, name, denominator};
  }
  return divide(numerator, denominator, name);
}

Result Monitor::result() {
  end_rescaling();
  if (!finished_) {
    const double true_norm = true_residual_norm();
    count_step(true_norm);
    if (true_norm <= threshold_ && options_.goal == nullptr) {
      stop(Status::converged, "");
    } else if (!wants_restart_) {
      stop(Status::abandoned, "the solver left its loop before the stopping rule held.");
    }
  }
  if (!is_finite(iterate())) {
    x_ = run_start_;
    stop(Status::diverged, "the iterates overflowed, so x was set back to an earlier one.");
  }
  return result_;
}

bool Monitor::judge(double residual_norm, bool is_true, bool passes) {
  if (finished_ || wants_restart_) return false;
  count_step(residual_norm);
  if (passes && is_finite(iterate())) return confirm_preconditioned(residual_norm);
  const bool is_noise = !is_true && residual_norm <= noise_factor * run_start_norm_;
  if ((residual_norm <= threshold_ || is_noise) && !confirm(residual_norm, is_true)) return false;
  if (trouble_.name != nullptr) return handle_trouble();
  if (!std::isfinite(residual_norm) || residual_norm / divergence_factor > run_start_norm_) {
    return stop(Status::diverged, text("the residual grew to ", roughly(residual_norm), " in ",
                                       result_.iterations, " iterations."));
  }
  if (result_.iterations >= options_.max_iterations) {
    return stop(Status::max_iterations,
                text("the limit of ", options_.max_iterations, " iterations was reached."));
  }
  if (is_stuck()) return confirm(residual_norm, is_true) && give_up_stuck();
  if (deadline_ > 0 && seconds_now() > deadline_) {
    return stop(Status::time_limit, text("the limit of ", options_.time_limit, " s was reached."));
  }
  in_step_ = true;
  return true;
}

/// Tests a claim of convergence. Returns whether the current run may go on.
bool Monitor::confirm(double residual_norm, bool is_true) {
  const double true_norm = is_true ? residual_norm : true_residual_norm();
  if (options_.goal != nullptr) {
    const double shortfall = options_.goal->shortfall(iterate());
    if (shortfall <= 1) return stop(Status::converged, "");
    if (std::isfinite(shortfall)) threshold_ = std::min(threshold_, true_norm / shortfall);
  } else if (true_norm <= threshold_) {
    return stop(Status::converged, "");
  }
  if (true_norm > 0 && true_norm <= 2 * residual_norm) return true;
  return give_up_drifted(true_norm);
}

/// r·M⁻¹r cannot be recomputed here, but it is only as true as the r that it was made from.
bool Monitor::confirm_preconditioned(double residual_norm) {
  const double true_norm = true_residual_norm();
  const double harmless = std::max(2 * residual_norm, options_.tolerance * result_.residuals[0]);
  return true_norm <= harmless ? stop(Status::converged, "") : give_up_drifted(true_norm);
}

/// Looks back every `patience` steps. A rescaled run needs `run_start_` for itself.
bool Monitor::is_stuck() {
  if (exponent_ != 0 || result_.iterations < looked_at_ + patience) return false;
  // Deferred updates are dear to fetch, and a residual that still moves shows that x does.
  const double gain = result_.residuals.back() / result_.residuals[result_.iterations - patience];
  if ((flush_ && std::abs(gain - 1) > 1e-6) || !is_finite(iterate())) return false;
  const bool rests =
      std::equal(x_.begin(), x_.end(), run_start_.begin(), [](double now, double then) {
        return std::abs(now - then) <= rounding_level * std::abs(now);
      });
  looked_at_ = result_.iterations;
  run_start_ = x_;
  return rests;
}

bool Monitor::give_up_stuck() {
  const double true_norm = true_residual_norm();
  return restart_or_stop(
      true_norm, Status::stagnated,
      text("x has stopped changing, with a residual of ", roughly(true_norm / norm(b_)),
           "·‖b‖. If that is rounding error, raise the tolerance; if not, try another method."));
}

bool Monitor::give_up_drifted(double true_norm) {
  trouble_ = {};
  return restart_or_stop(true_norm, Status::stagnated,
                         text("the true residual stays at ", roughly(true_norm / norm(b_)),
                              "·‖b‖ while the method's own falls further. Rounding errors allow "
                              "no more: raise the tolerance."));
}

bool Monitor::handle_trouble() {
  const Trouble trouble = std::exchange(trouble_, {});
  const std::string fact =
      text(trouble.name, " is ", roughly(trouble.value), " after ", result_.iterations,
           result_.iterations == 1 ? " iteration" : " iterations");
  if (trouble.status == Status::not_positive_definite) {
    return stop(trouble.status, fact +
                                    ", so the matrix or the preconditioner is not positive "
                                    "definite. Use gcr or bicgstab.");
  }
  return restart_or_stop(true_residual_norm(), trouble.status,
                         fact + ", and the method divides by it. Try another method or start.");
}

/// The status stands if the solver has no outer loop that calls `start` again.
bool Monitor::restart_or_stop(double true_norm, Status status, std::string message) {
  stop(status, std::move(message));
  wants_restart_ = true_norm > 0 && true_norm < restart_gain * run_start_norm_;
  finished_ = !wants_restart_;
  return false;
}

bool Monitor::stop(Status status, std::string message) {
  result_.status = status;
  result_.message = std::move(message);
  finished_ = true;
  return false;
}

void Monitor::count_step(double residual_norm) {
  if (!std::exchange(in_step_, false)) return;
  const bool was_void = trouble_.name != nullptr && residual_norm == result_.residuals.back();
  if (was_void) return;
  ++result_.iterations;
  result_.residuals.push_back(residual_norm);
  if (options_.observer != nullptr) options_.observer->observe(result_.iterations, iterate());
}

const Vector& Monitor::iterate() {
  if (flush_) flush_();
  if (exponent_ == 0) return x_;
  for (std::size_t i = 0; i < x_.size(); ++i) {
    unscaled_[i] = run_start_[i] + std::ldexp(x_[i], exponent_);
  }
  return unscaled_;
}

double Monitor::true_residual_norm() {
  krylab::residual(A_, iterate(), b_, residual_);
  return norm(residual_);
}

void Monitor::end_rescaling() noexcept {
  if (exponent_ == 0) return;
  std::copy_n(iterate().begin(), x_.size(), x_.begin());
  exponent_ = 0;
}

}  // namespace krylab
