#pragma once

// Methods that minimise ‖b − Ax‖, for any nonsingular A and M. They are sure to converge when the
// symmetric part of AM⁻¹ is definite.
//
// Each takes its start in x and leaves its last iterate there. One iteration is one update of x.
// A direction whose image under A is zero ends the solve with Status::breakdown.

#include "common/crs_matrix.hpp"
#include "common/monitor.hpp"

namespace krylab {

/// Steps along u = M⁻¹r to the smallest residual on that line.
Result minimal_residual(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                        const Options& options = {});

/// Ways to bound GCR's store. Zero switches one off, and they may be combined.
struct GcrLimits {
  /// l₁: after every l₁ steps, empty the store.
  std::size_t restart = 0;
  /// l₂: after each step, keep only the newest l₂ directions.
  std::size_t truncate = 0;
  /// l₃: in place of M⁻¹r, take the result of l₃ steps of full GCR, preconditioned by M, on Au = r
  /// from u = 0. Those steps do not count as iterations.
  std::size_t nest = 0;
};

/// Generalised conjugate residuals (Eisenstat, Elman and Schultz, 1983); nested, it is GMRESR
/// (van der Vorst and Vuik, 1994). A step costs one product with A and stores two vectors.
Result gcr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
           const Options& options = {}, const GcrLimits& limits = {});

}  // namespace krylab
