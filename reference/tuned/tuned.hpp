#pragma once

// The fast path. Link krylab::tuned. README.md in this folder explains how it works.

#include "common/toolbox.hpp"

namespace krylab::tuned {

/// Sets up a method for A, which must outlive the result. The result keeps the solver contract,
/// and serves any number of right-hand sides, one at a time. It is empty if the method has no
/// tuned form. docs/performance.md lists those that have one.
///
/// Throws std::invalid_argument for ω out of range, a zero diagonal or a bad pivot. For cg and ic0,
/// the caller vouches that A is symmetric.
///
/// `points` is Lattice::points for a grid with holes. `width` limits the doubles per instruction.
PreparedSolve prepare(const CRSMatrix& A, const Method& method, std::span<const Index> points = {},
                      int width = 8);

/// `prepare`, with the rest of what `Prepared` holds: the same set-up under other options, and a
/// note if another method stands in.
Prepared set_up(const CRSMatrix& A, const Method& method, std::span<const Index> points = {},
                int width = 8);

}  // namespace krylab::tuned
