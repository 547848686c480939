#pragma once

// Numbering the unknowns so that A's entries lie near its diagonal.

#include <vector>

#include "common/crs_matrix.hpp"

namespace krylab {

/// The groups of unknowns that A's nonzero entries link to one another, each in the order of
/// Cuthill and McKee: breadth first, from an unknown at the group's rim.
std::vector<std::vector<Index>> linked_groups(const CRSMatrix& A);

/// The unknowns in an order with a narrow band: that of `linked_groups`, reversed.
std::vector<Index> reverse_cuthill_mckee(const CRSMatrix& A);

/// A's nonzero entries, with row and column `order[k]` moved to place k.
CRSMatrix reordered(const CRSMatrix& A, const std::vector<Index>& order);

}  // namespace krylab
