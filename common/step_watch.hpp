#pragma once

// The two ways in which θ < 1 goes wrong without any solver failing: it blows up, or it rings.

#include <array>

#include "common/crs_matrix.hpp"
#include "common/time_steps.hpp"

namespace krylab {

/// Throws std::invalid_argument, with a number of steps that is safe, if θ < ½ and the steps may be
/// unstable for M dp/dt + Ap = b with M = diag(m).
void require_stable(const CRSMatrix& A, const Vector& m, const TimeSteps& steps);

/// Finds a node whose value goes up, down and up again, or the reverse, in successive steps.
class RingingWatch {
 public:
  void add_step(const Vector& before, const Vector& after);

  /// The largest such swing so far. Each counts as the smallest of its three changes.
  double swing() const { return swing_; }

 private:
  std::array<Vector, 2> changes_;  // of the last two steps, the latest first
  double swing_ = 0;
};

}  // namespace krylab
