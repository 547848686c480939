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

/// For each unknown, an equation of its own in which it occurs. Empty if there is no such pairing,
/// so that A is singular whatever its values.
std::vector<Index> equations_for_unknowns(const CRSMatrix& A);

/// A's nonzero entries, with row `rows[k]` and column `columns[k]` moved to place k.
CRSMatrix reordered(const CRSMatrix& A, const std::vector<Index>& rows,
                    const std::vector<Index>& columns);

}  // namespace krylab
