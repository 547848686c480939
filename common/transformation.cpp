#include "common/transformation.hpp"

#include <algorithm>

#include "common/machine.hpp"
#include "common/monitor.hpp"

namespace krylab {
namespace {

/// The transformed solve finds a correction to `base`, so no start has to be multiplied by M₂.
class Correction final : public ConvergenceTest, public Observer {
 public:
  Correction(const Operator& A, const Transformation& A_hat, const Vector& base, const Vector& b,
             const Options& options)
      : A_(A), A_hat_(A_hat), base_(base), b_(b), options_(options), x_(b), r_(b), r_hat_(b) {
    A_hat.transform_rhs(b, r_hat_);
    if (options.stop == StopRule::initial) residual(A, base, b, r_);
    threshold_ = options.tolerance * norm(options.stop == StopRule::preconditioned ? r_hat_ : r_);
  }

  const Vector& corrected(const Vector& y) {
    A_hat_.recover(y, x_);
    return x_ += base_;
  }

  /// The shortfall of x itself. Leaves M₁⁻¹(b − Ax) in `transformed_residual`.
  double shortfall_at(const Vector& x) {
    residual(A_, x, b_, r_);
    A_hat_.transform_rhs(r_, r_hat_);
    if (options_.goal != nullptr) return options_.goal->shortfall(x);
    const double measure = norm(options_.stop == StopRule::preconditioned ? r_hat_ : r_);
    return measure == 0 ? 0 : measure / threshold_;
  }

  const Vector& transformed_residual() const { return r_hat_; }

  double shortfall(const Vector& y) override { return shortfall_at(corrected(y)); }

  void observe(std::size_t iteration, const Vector& y) override {
    if (iteration > 0) options_.observer->observe(++observed_, corrected(y));
  }

 private:
  const Operator& A_;
  const Transformation& A_hat_;
  const Vector& base_;
  const Vector& b_;
  Options options_;
  Vector x_;
  Vector r_;
  Vector r_hat_;
  double threshold_;
  std::size_t observed_ = 0;
};

}  // namespace

Result solve_transformed(const Operator& A, const Transformation& A_hat, const BoundSolver& solver,
                         Vector& x, const Vector& b, const Options& options) {
  const double began = seconds_now();
  Monitor(A, x, b, options).result();  // checks the arguments, and settles b = 0
  Correction correction(A, A_hat, x, b, options);
  double shortfall = correction.shortfall_at(x);
  Result total{Status::converged, 0, {norm(correction.transformed_residual())}, ""};
  Vector y(b.size());
  while (!(shortfall <= 1)) {
    const Vector b_hat = correction.transformed_residual();
    if (!is_finite(b_hat) || max_norm(b_hat) == 0) {
      return {Status::breakdown, total.iterations, total.residuals,
              "the preconditioner maps the residual to zero or overflows."};
    }
    Options inner{.tolerance = 1 / shortfall,
                  .max_iterations = options.max_iterations - total.iterations,
                  .observer = options.observer != nullptr ? &correction : nullptr,
                  .goal = &correction};
    if (options.time_limit > 0) {
      inner.time_limit = std::max(1e-9, options.time_limit - (seconds_now() - began));
    }
    y.fill(0);
    const Result run = solver(A_hat, y, b_hat, inner);
    total.status = run.status;
    total.message = run.message;
    total.add_steps_of(run);
    if (run.status == Status::max_iterations) total.message = limit_reached(total.iterations);
    if (const Vector& next = correction.corrected(y); is_finite(next)) x = next;
    const double before = std::exchange(shortfall, correction.shortfall_at(x));
    if (shortfall <= 1) return {Status::converged, total.iterations, total.residuals, ""};
    if (run.converged()) {
      total.status = Status::stagnated;
      total.message = "the transformed system is solved, but not the original one.";
    }
    // A correction that rounding errors cut short can itself be corrected.
    if (total.status != Status::stagnated || !(shortfall < 0.5 * before)) break;
  }
  return total;
}

}  // namespace krylab
