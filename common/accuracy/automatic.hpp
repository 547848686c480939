#pragma once

// The solver `auto`.

#include "common/accuracy/attempt.hpp"
#include "common/accuracy/care.hpp"

namespace krylab {

inline bool is_automatic(const Method& method) {
  return method.solver == "auto";
}

/// Tries the registry's methods that suit the matrix, and last a direct solve, until x is accurate.
/// What `method` says besides its solver is tried first. The notes tell the story, and the times
/// are those of all attempts together. If none is accurate, the result is the best.
Attempt solve_automatically(const MethodRegistry& registry, Inspector& inspector,
                            const Method& method, const Vector* start, const Care& care);

/// A shift with which the method's incomplete factorisation exists, with some room to spare.
std::optional<double> working_shift(const MethodRegistry& registry, const System& system,
                                    Method method);

}  // namespace krylab
