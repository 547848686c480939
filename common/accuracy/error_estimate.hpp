#pragma once

// How far x is from the solution, which a small residual does not say.

#include <optional>

#include "common/accuracy/inspector.hpp"
#include "common/method_registry.hpp"

namespace krylab {

/// Errors are in the maximum norm, relative to the solution's largest entry.
struct Accuracy {
  std::optional<double> error;  ///< Empty if it could not be found. Never below `from_rounding`.
  double from_rounding = 0;     ///< `effect_of_rounding`, or less if A⁻¹ is not at hand.
  double imbalance = 0;         ///< Of a site: the share of its flow that x makes or loses.
  double least_imbalance = 0;   ///< What rounding the entries of x alone can cause.

  /// The larger of the error and a tenth of the imbalance.
  double worst() const;

  /// Whether both are within `limit`, or as small as rounding lets them be.
  bool is_as_good_as(double limit) const;
};

/// The error from which on a user is warned: x has fewer than three right digits, and fewer
/// than half of those that the tolerance suggests.
double alarming_error(const Options& options);

/// Whether a solve has got as far as it can, so that its x is worth an estimate.
inline bool has_come_to_rest(const Result& result) {
  return result.converged() || result.status == Status::stagnated;
}

/// Solves Ad = b − Ax for the error d: exactly if that is cheap, and else roughly, with the
/// method that found x in `iterations` steps. Leaves the error empty if A is singular.
Accuracy estimate_accuracy(Inspector& inspector, const Prepared& prepared, const Vector& x,
                           std::size_t iterations);

/// Corrects x with `solve` until each equation's residual, taken relative to the size of that
/// equation's own terms, has fallen by `reduction`. Unlike ‖b − Ax‖, that sees the small equations.
Result improve(const System& system, const ReusableSolve& solve, Vector& x, double reduction,
               std::size_t max_iterations);

/// ‖x − solution‖ / ‖solution‖ in the maximum norm.
double relative_error(const Vector& x, const Vector& solution);

}  // namespace krylab
