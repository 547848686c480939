#pragma once

// Dendy's black-box multigrid: the transfers and the coarse operators come from the matrix alone.
// Coarse point X lies on fine point 2X + 1, along each axis of the fine grid. The operators are
// computed in double precision, because the smallest eigenvalues depend on sums that nearly cancel.

#include "reference/tuned/multigrid/stencils.hpp"

namespace krylab::tuned {

/// So many floats fill the widest register, and a cache line.
inline constexpr Offset floats_per_line = 16;

/// Only its sizes are set.
inline Box coarser(const Box& fine) {
  return {fine.nx / 2, fine.ny / 2, fine.nz > 1 ? fine.nz / 2 : 1};
}

/// For a line of the coarser grid: whole registers, which end in at least one zero.
inline Offset coarse_room(const Box& fine) {
  return round_up(fine.nx / 2 + 1, floats_per_line);
}

/// For each coarse point, its weights on the fine points around it.
using Transfer = PerStep<float>;

/// The stage, over the coarse slabs, that fills in P.
Stage interpolation_stage(const Stencils& A, const Transfer& P, int width);

struct CoarseLevel {
  Transfer prolongation;
  Transfer restriction;
  Stencils coarse;  ///< R A P.
};

CoarseLevel coarsen(const Stencils& A, Resources& resources);

}  // namespace krylab::tuned
