#pragma once

// What keeps coarse matrices usable when they come from a matrix of which nothing is known. How
// they are made is exercise 13.

#include <cstddef>
#include <vector>

#include "common/crs_matrix.hpp"

namespace krylab {

/// A with its diagonal larger by a relative 1e-12. No preconditioner is the worse for that. But a
/// semidefinite A, as of an aquifer that is closed all round, becomes definite, and so does each
/// of its coarse matrices. Throws std::invalid_argument if a diagonal entry is zero or missing.
CRSMatrix with_raised_diagonal(CRSMatrix A);

/// Whether PᵀAP would store more than `limit` entries. It finds out without storing them.
bool fills_in(const CRSMatrix& A, const CRSMatrix& P, std::size_t limit);

/// The matrix with nothing stored in the given rows.
CRSMatrix with_empty_rows(CRSMatrix matrix, const std::vector<std::size_t>& rows);

}  // namespace krylab
