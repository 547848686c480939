#pragma once

// The bookkeeping of coarser grids. What is done on them is exercise 10.

#include "common/system.hpp"

namespace krylab {

/// A line of points 0, …, n − 1 keeps ⌈n/2⌉ of them, and this is the c-th: every second point,
/// except that the last is always n − 1. With both ends kept, no boundary condition needs care.
inline std::size_t kept_point(std::size_t c, std::size_t n) {
  return c + 1 < (n + 1) / 2 ? 2 * c : n - 1;
}

/// The n × ⌈n/2⌉ matrix that interpolates a line from its kept points.
using LineInterpolation = CRSMatrix (*)(std::size_t n);

struct Coarsening {
  Lattice lattice;
  CRSMatrix P;  ///< From the unknowns of `lattice` to those of the finer one.
};

/// Keeps every second point along the directions in which A couples its unknowns strongly, since
/// only those are smoothed by Gauss-Seidel. P applies `line` along each of them; points that are
/// no unknowns count as 0. A and Aᵀ give the same result.
Coarsening coarsen(const CRSMatrix& A, const Lattice& lattice, LineInterpolation line);

/// The same equation on ⌊nx/factor⌋ × ⌊ny/factor⌋ unknowns, and at least 1 × 1. Throws
/// std::invalid_argument if the system has no equation, the factor is below 1, or the coarse
/// matrix would be singular.
System coarse_system(const System& system, double factor);

}  // namespace krylab
