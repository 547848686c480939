#pragma once

// Optimal methods that store a fixed number of vectors, at the price of needing symmetry.
//
// Each takes its start in x and leaves its last iterate there, updates r = b − Ax for the
// stopping rule, and returns Status::breakdown if it would have to divide by zero.

#include "common/crs_matrix.hpp"
#include "common/monitor.hpp"

namespace krylab {

/// Conjugate residuals (Stiefel, 1955), for symmetric A and symmetric positive definite M.
/// Minimises r·M⁻¹r. An iteration costs one product with A and one application of M⁻¹.
Result cr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
          const Options& options = {});

/// Craig's method (1955): CG on BBᵀv = b with B = AM⁻¹, for any nonsingular A and M. Minimises
/// ‖M(x − x*)‖. An iteration costs one product each with A, Aᵀ, M⁻¹ and M⁻ᵀ.
Result craig(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
             const Options& options = {});

/// CG on the normal equations BᵀBy = Bᵀb with B = AM⁻¹ and x = M⁻¹y, without forming BᵀB.
/// Minimises ‖b − Ax‖, at the same cost as `craig`.
Result cgnr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
            const Options& options = {});

}  // namespace krylab
