#pragma once

// Bounds on the error from sums of equations. An iteration can overlook a pocket of sand in clay
// for a long time, because the pocket's equations all but cancel. In their sum, only the clay is
// left.

#include "common/crs_matrix.hpp"

namespace krylab {

/// A number that ‖A⁻¹r‖ is at least, in the maximum norm. It comes from single equations, and from
/// the sum over each group of equations that are tied far more to one another than to the rest.
double least_solution_size(const CRSMatrix& A, const Vector& r);

}  // namespace krylab
