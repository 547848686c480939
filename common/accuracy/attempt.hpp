#pragma once

// One method, driven on until its x is accurate or it makes no more headway.

#include "common/accuracy/error_estimate.hpp"

namespace krylab {

/// The error that `auto` aims to stay under.
double automatic_aim(const Options& options);

struct Attempt {
  Outcome outcome;
  Accuracy accuracy;
  /// The error at which the stopping rule first held, if the method had to go on from there.
  std::optional<double> first_error;

  /// Whether x is about as accurate as `auto` aims for, or as the data allow.
  bool is_accurate(const Options& options) const;
};

/// Solves by `method`, whose limit of iterations is one round. A round that gains two digits earns
/// another, up to `max_iterations` in all. With `estimates`, x is then corrected while that helps.
Attempt attempt_with(const MethodRegistry& registry, Inspector& inspector, const Method& method,
                     const Vector* start, std::size_t max_iterations, bool estimates);

/// Sets the residual and the status of an outcome whose x no monitor has judged.
void settle_status(const System& system, const Options& options, Outcome& outcome);

}  // namespace krylab
