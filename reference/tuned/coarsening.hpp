#pragma once

// Dendy's black-box multigrid: the transfers and the coarse operators come from the matrix alone.
// Points count from 1, and coarse point (I, J) lies on fine point (2I, 2J). All of this is in
// double precision, because the smallest eigenvalues depend on row sums that nearly cancel.

#include <array>
#include <cstddef>

#include "reference/tuned/arena.hpp"

namespace krylab::tuned {

/// The number of the neighbour (dx, dy) in a 3×3 block.
constexpr int direction(int dx, int dy) {
  return 3 * (dy + 1) + dx + 1;
}

inline constexpr int centre = direction(0, 0);

/// Nine numbers at each point of a grid. They may also be read one point outside it.
template <class Real>
struct Blocks {
  std::ptrdiff_t nx = 0;
  std::ptrdiff_t ny = 0;
  std::ptrdiff_t stride = 0;
  std::array<Real*, 9> planes{};

  Real& operator()(int d, std::ptrdiff_t i, std::ptrdiff_t j) const {
    return planes[d][j * stride + i];
  }
};

/// A matrix: each point's links to its neighbours.
struct Stencils : Blocks<double> {
  bool has_corners = true;  ///< If not, the four corner planes are null.
  bool symmetric = false;
};

/// For each coarse point, its weights on the fine points around it.
using Transfer = Blocks<float>;

struct CoarseLevel {
  Transfer prolongation;
  Transfer restriction;
  Stencils coarse;  ///< R A P.
};

CoarseLevel coarsen(const Stencils& A, Arena& arena);

}  // namespace krylab::tuned
