#pragma once

// Short recurrences for any nonsingular A and M. They minimise nothing, and can break down.
//
// Each takes its start in x and leaves its last iterate there. The shadow residual is r̃ = r₀.
// A division by zero ends the run, with x finite: the monitor then starts another run if this one
// made progress, and reports Status::breakdown if not.

#include "common/crs_matrix.hpp"
#include "common/monitor.hpp"

namespace krylab {

/// Biconjugate gradients (Fletcher, 1976). An iteration costs one product each with A, Aᵀ, M⁻¹
/// and M⁻ᵀ.
Result bicg(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
            const Options& options = {});

/// Bi-CGSTAB (van der Vorst, 1992). An iteration is both half-steps: two products with A and two
/// applications of M⁻¹. If the first half-step solves the system, the result is still `converged`.
Result bicgstab(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                const Options& options = {});

}  // namespace krylab
