#pragma once

// Descent methods for symmetric positive definite A.
//
// Each takes its start in x and leaves its last iterate there. One iteration is one update of x,
// and costs one product with A. If a step shows that A is not positive definite, the solver
// returns Status::not_positive_definite.

#include "common/crs_matrix.hpp"
#include "common/monitor.hpp"

namespace krylab {

/// Steps along z = M⁻¹r to the minimum of the A-norm of the error. M must be symmetric positive
/// definite; with `Identity()` the direction is the residual itself.
Result steepest_descent(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                        const Options& options = {});

/// Conjugate gradients (Hestenes and Stiefel, 1952). Exercise 3 adds the preconditioner.
Result cg(const Operator& A, Vector& x, const Vector& b, const Options& options = {});

// cg.cpp also defines CRSMatrix::cg_solve.

}  // namespace krylab
