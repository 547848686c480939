#pragma once

// CG with the SSOR preconditioner once more, this time for speed.

#include <algorithm>

#include "common/crs_matrix.hpp"
#include "common/monitor.hpp"

namespace krylab {

/// Gives the iterates, the history and the status of exercise 3's CG-SSOR, to rounding, for every
/// symmetric A with a positive diagonal, whatever its pattern. Takes its start in x and leaves its
/// last iterate there. It uses one thread, and keeps nothing from one call to the next.
/// Throws std::invalid_argument unless 0 < ω < 2 and the diagonal is positive.
Result fast_cg_ssor(const CRSMatrix& A, Vector& x, const Vector& b, double omega,
                    const Options& options = {});

/// The diagonal of A. Throws std::invalid_argument, naming the row, unless it is positive.
inline Vector positive_diagonal(const CRSMatrix& A) {
  Vector d = nonzero_diagonal(A);
  const double* bad = std::find_if(d.begin(), d.end(), [](double a) { return a < 0; });
  if (bad == d.end()) return d;
  throw std::invalid_argument("row " + std::to_string(bad - d.begin() + 1) +
                              ": the diagonal entry is negative, so A is not positive definite. "
                              "Use gcr or bicgstab.");
}

}  // namespace krylab
