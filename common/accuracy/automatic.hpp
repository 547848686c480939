#pragma once

// The solver `auto`.

#include <functional>
#include <string>

#include "common/accuracy/error_estimate.hpp"

namespace krylab {

inline bool is_automatic(const Method& method) {
  return method.solver == "auto";
}

/// How a solve is watched over.
struct Care {
  bool estimates = true;
  std::function<void(const std::string& step)> progress;
};

/// An outcome, and what is known of its error.
struct Assessed {
  Outcome outcome;
  Accuracy accuracy;
};

/// Tries the registry's methods that suit the matrix, and last a direct solve, until x is accurate.
/// What `method` says besides its solver is tried first. The notes tell the story, and the times
/// are those of all attempts together. If none is accurate, the result is the best.
Assessed solve_automatically(const MethodRegistry& registry, Inspector& inspector,
                             const Method& method, const Vector* start, const Care& care);

/// The error that `auto` aims to stay under.
double automatic_aim(const Options& options);

/// A shift with which the method's incomplete factorisation exists, with some room to spare.
std::optional<double> working_shift(const MethodRegistry& registry, const System& system,
                                    Method method);

}  // namespace krylab
