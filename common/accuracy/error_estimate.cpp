#include "common/accuracy/error_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/accuracy/group_balance.hpp"

namespace krylab {
namespace {

double least_error(const System& system, const Vector& x) {
  const double least = least_solution_size(system.A, residual_to_correct(system.A, x, system.b));
  return least == 0 ? 0 : least / std::max(max_norm(x), least);
}

/// In a conservative scheme the links between cells cancel from the sum of all equations. What is
/// left of each, b_i − x_i·(the sum of column i), enters or leaves the site there.
void add_imbalance(const System& system, const Vector& x, Accuracy& accuracy) {
  if (!system.site) return;
  Vector column_sums(x.size());
  system.A.apply_transposed(Vector(x.size(), 1), column_sums);
  double net = 0;
  double gross = 0;
  double terms = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    net += system.b[i] - column_sums[i] * x[i];
    gross += std::abs(system.b[i] - column_sums[i] * x[i]);
    terms += std::abs(column_sums[i] * x[i]);
  }
  // Where the head is level nothing flows, and the balance is all noise.
  const auto [lowest, highest] = std::minmax_element(x.begin(), x.end());
  if (*highest - *lowest <= 1e-4 * max_norm(x) || gross == 0) return;
  accuracy.imbalance = std::min(1.0, 2 * std::abs(net) / gross);
  accuracy.least_imbalance = 4 * std::numeric_limits<double>::epsilon() * terms / gross;
}

Accuracy by_elimination(const System& system, const Preconditioner& inverse, const Vector& x) {
  Vector d(x.size());
  inverse.apply(residual_to_correct(system.A, x, system.b), d);
  const Vector solution = x + d;
  if (!is_finite(solution)) return {};
  const double from_rounding = effect_of_rounding(system, inverse, solution);
  const double error = max_norm(d) == 0 ? 0 : max_norm(d) / max_norm(solution);
  return {std::max(from_rounding, error), from_rounding};
}

/// Empty if the method cannot improve x, and nothing else shows that x is poor.
std::optional<double> error_by_iteration(const System& system, const ReusableSolve& solve,
                                         const Vector& x, std::size_t iterations) {
  // x may have cost next to nothing, from a good start or because it is wrong.
  const auto spare = static_cast<std::size_t>(
      std::clamp(spare_operations / static_cast<double>(system.A.nonzeros()), 300.0, 3000.0));
  const double least = least_error(system, x);
  Vector better = x;
  const Result result = improve(system, solve, better, 1e-2, 2 * iterations + spare);
  if (result.converged()) {
    // If x is far off, the first correction may only have begun to show by how much.
    double error = relative_error(x, better);
    for (int round = 0; round < 3 && error > 1e-5; ++round) {
      if (!improve(system, solve, better, 1e-2, 2 * iterations + 300).converged()) break;
      if (const double before = std::exchange(error, relative_error(x, better));
          error < 1.5 * before)
        break;
    }
    return std::max(least, error);
  }
  // An unfinished correction is evidence only if it has done some good.
  const bool has_helped = least_error(system, better) <= least;
  const double seen = std::max(least, has_helped ? relative_error(x, better) : 0);
  const bool is_telling = result.status == Status::stagnated || seen > alarming_error({});
  return is_telling ? std::optional(seen) : std::nullopt;
}

Accuracy by_iteration(const System& system, const ReusableSolve& solve, const Vector& x,
                      std::size_t iterations) {
  Random random(1);
  const double moved = least_solution_size(system.A, rounding_noise(system, x, random));
  Accuracy accuracy{error_by_iteration(system, solve, x, iterations),
                    moved == 0 ? 0 : moved / max_norm(x)};
  if (accuracy.error) accuracy.error = std::max(*accuracy.error, accuracy.from_rounding);
  return accuracy;
}

}  // namespace

double Accuracy::worst() const {
  return std::max(error.value_or(0), imbalance / 10);
}

bool Accuracy::is_as_good_as(double limit) const {
  return error && *error <= std::max(limit, 2 * from_rounding) &&
         imbalance <= std::max(10 * limit, 2 * least_imbalance);
}

double alarming_error(const Options& options) {
  return std::max(5e-4, std::sqrt(options.tolerance));
}

Accuracy estimate_accuracy(Inspector& inspector, const Prepared& prepared, const Vector& x,
                           std::size_t iterations) {
  const System& system = inspector.system();
  if (inspector.singularity()) return {};
  const Preconditioner* inverse =
      inspector.inverse() != nullptr ? inspector.inverse() : prepared.inverse.get();
  Accuracy accuracy = inverse != nullptr
                          ? by_elimination(system, *inverse, x)
                          : by_iteration(system, prepared.solve_under, x, iterations);
  if (!(accuracy.from_rounding < effect_if_singular)) {
    inspector.note_singular(false);
    return {};
  }
  add_imbalance(system, x, accuracy);
  return accuracy;
}

Result improve(const System& system, const ReusableSolve& solve, Vector& x, double reduction,
               std::size_t max_iterations) {
  const CRSMatrix& A = system.A;
  // Where x is all but zero, a millionth of its largest entry sets the scale.
  Vector weights = row_sizes(A, x, system.b) + 1e-6 * max_norm(x) * row_norms(A);
  for (double& weight : weights) weight = std::isnormal(weight) ? 1 / weight : 0;
  const Vector r = residual_to_correct(A, x, system.b);
  const double wanted = reduction * norm(entrywise_product(weights, r));
  // The correction is kept apart from x, so that rounding x does not limit it.
  ShortfallTest test([&](const Vector& d) {
    const double left = norm(entrywise_product(weights, r - A * d));
    return left == 0 ? 0 : left / wanted;
  });
  Vector d(x.size());
  Result result = refine(A, solve, d, r, {.max_iterations = max_iterations, .goal = &test});
  x += d;
  return result;
}

double relative_error(const Vector& x, const Vector& solution) {
  const double error = max_norm(x - solution);
  return error == 0 ? 0 : error / max_norm(solution);
}

}  // namespace krylab
