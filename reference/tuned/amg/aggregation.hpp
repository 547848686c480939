#pragma once

// The coarsening of exercise 13, with the same aggregates and the same P. It stores neither the
// strong links nor the product RA, and forms RAP once.

#include <vector>

#include "reference/tuned/amg/sparse_rows.hpp"
#include "reference/tuned/packed_matrix.hpp"

namespace krylab::tuned {

struct AggregatedLevel {
  SparseRows P;      ///< It has no columns if nothing can be aggregated.
  SparseRows R;      ///< Pᵀ.
  CRSMatrix coarse;  ///< RAP, with its diagonal raised as by `with_raised_diagonal`.
};

/// See `aggregation_prolongation` for ω and `apart`. Throws if A has a zero on its diagonal.
AggregatedLevel coarsen_by_aggregation(const CRSMatrix& A, Symmetry symmetry, double omega,
                                       std::vector<std::size_t>& apart);

}  // namespace krylab::tuned
