#pragma once

#include "common/banded_lu.hpp"
#include "reference/tuned/multigrid/coarsening.hpp"

namespace krylab::tuned {

/// Whether a grid is too small or too narrow to halve.
bool is_coarsest(const Box& box);

/// False for a box that is thin in x or y, which stops halving while it is still a large plane.
bool ends_in_cheap_solve(const Box& finest);

/// Banded LU. The longest axis is numbered last, which keeps the band narrow.
class Coarsest {
 public:
  Coarsest(const Stencils& A, double scale, const Box& of_vectors);

  /// Replaces b by (scale·A)⁻¹b.
  template <class Real>
  void solve(Real* b) {
    for (std::size_t i = 0; i < places_.size(); ++i) b_[i] = b[places_[i]];
    factors_.apply(b_, x_);
    for (std::size_t i = 0; i < places_.size(); ++i) b[places_[i]] = static_cast<Real>(x_[i]);
  }

 private:
  std::vector<Offset> places_;  // of each unknown, in a vector
  BandedLu factors_;
  Vector b_;
  Vector x_;
};

}  // namespace krylab::tuned
