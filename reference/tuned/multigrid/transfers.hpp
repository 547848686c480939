#pragma once

// Between a level and the next, whose vectors have their points in plain order on the way.

#include "reference/tuned/multigrid/level.hpp"

namespace krylab::tuned {

/// A vector with its points in plain order.
template <class Real>
struct PlainVector {
  Box box;
  Real* values;

  Real* line(Offset y, Offset z) const { return values + box.at(0, y, z); }
};

/// The stage that sets `coarse` to R times the level's r.
Stage restriction_stage(const Level& fine, const Transfer& R, const PlainVector<float>& coarse);

/// The stage that adds P times `coarse` to the level's x.
Stage correction_stage(const Level& fine, const Transfer& P, const PlainVector<float>& coarse);

}  // namespace krylab::tuned
