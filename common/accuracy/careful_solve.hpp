#pragma once

// What `krylab solve` does with a system: it solves it, and says how far x can be trusted.

#include "common/accuracy/automatic.hpp"

namespace krylab {

/// `solve`, which also takes the solver `auto`. It fills in the outcome's errors and warnings, and
/// adds the cause and a remedy to the message of a failure or a refusal.
Outcome solve_carefully(const MethodRegistry& registry, const System& system, const Method& method,
                        const Vector* start = nullptr, const Care& care = {});

/// Fills in the errors and the warnings of an outcome that `method` has reached elsewhere.
void assess(const MethodRegistry& registry, Inspector& inspector, const Method& method,
            Outcome& outcome);

}  // namespace krylab
