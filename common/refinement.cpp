#include "common/refinement.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/machine.hpp"
#include "common/monitor.hpp"

namespace krylab {
namespace {

/// Shows the caller's goal and observer x + Cy, where the solver has only the correction y.
class CorrectedView final : public ConvergenceTest, public Observer {
 public:
  CorrectedView(const Vector& x, const Options& options, const Equilibration* scales)
      : x_(x), options_(options), scales_(scales) {}

  Vector corrected(const Vector& y) const {
    return x_ + (scales_ != nullptr ? entrywise_product(scales_->columns, y) : y);
  }

  double shortfall(const Vector& y) override { return options_.goal->shortfall(corrected(y)); }

  void observe(std::size_t iteration, const Vector& y) override {
    if (iteration > 0) options_.observer->observe(++observed_, corrected(y));
  }

 private:
  const Vector& x_;
  const Options& options_;
  const Equilibration* scales_;
  std::size_t observed_ = 0;
};

}  // namespace

Vector residual_to_correct(const CRSMatrix& A, const Vector& x, const Vector& b) {
  constexpr double rounding = 4 * std::numeric_limits<double>::epsilon();
  Vector r(b.size());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    long double sum = b[i];
    double diagonal = 0;
    double others = 0;
    for (const auto [j, a] : A.row(i)) {
      sum -= static_cast<long double>(a) * x[j];
      (j == i ? diagonal : others) += std::abs(a);
    }
    const bool is_settled =
        diagonal > 100 * others && std::abs(sum) <= rounding * diagonal * std::abs(x[i]);
    r[i] = is_settled ? 0 : static_cast<double>(sum);
  }
  return r;
}

Vector row_sizes(const CRSMatrix& A, const Vector& x, const Vector& b) {
  Vector sizes(b.size());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    sizes[i] = std::abs(b[i]);
    for (const auto [j, a] : A.row(i)) sizes[i] += std::abs(a * x[j]);
  }
  return sizes;
}

Result refine(const CRSMatrix& A, const ReusableSolve& solve, Vector& x, const Vector& b,
              const Options& options, const Equilibration* scales) {
  // Each run can gain some 15 digits, before its own rounding errors stop it.
  constexpr int most_runs = 8;
  const double began = seconds_now();
  Monitor(A, x, b, options).result();  // checks the arguments, and settles b = 0
  const auto right_side = [&] {
    const Vector r = residual_to_correct(A, x, b);
    return scales != nullptr ? entrywise_product(scales->rows, r) : r;
  };
  CorrectedView view(x, options, scales);
  Vector r = right_side();
  Result total{Status::stagnated, 0, {norm(r)}};
  double shortfall = options.goal->shortfall(x);
  for (int runs = 0; runs < most_runs && !(shortfall <= 1) && std::isnormal(norm(r)); ++runs) {
    Options inner{.tolerance = std::isfinite(shortfall) ? 1 / shortfall : options.tolerance,
                  .max_iterations = options.max_iterations - total.iterations,
                  .observer = options.observer != nullptr ? &view : nullptr,
                  .goal = &view};
    if (options.time_limit > 0)
      inner.time_limit = std::max(1e-9, options.time_limit - (seconds_now() - began));
    Vector y(x.size());
    const Result run = solve(y, r, inner);
    total.add_steps_of(run);
    if (Vector next = view.corrected(y); is_finite(next)) x = std::move(next);
    const double shortfall_before = std::exchange(shortfall, options.goal->shortfall(x));
    const double norm_before = norm(r);
    r = right_side();
    if (shortfall < 0.5 * shortfall_before || norm(r) < 0.5 * norm_before) {
      // Rounding can make any method fail once the largest equations are satisfied.
      if (run.status != Status::max_iterations && run.status != Status::time_limit) continue;
    }
    if (!run.converged()) total = {run.status, total.iterations, total.residuals, run.message};
    break;
  }
  if (shortfall <= 1) return {Status::converged, total.iterations, total.residuals};
  if (total.status == Status::max_iterations) total.message = limit_reached(total.iterations);
  if (total.status == Status::stagnated)
    total.message = "further corrections of x do not bring its residual down to the tolerance.";
  return total;
}

}  // namespace krylab
