#pragma once

#include <vector>

#include "common/between_nodes.hpp"
#include "common/system.hpp"

namespace krylab {

/// The solution of a system that has an equation, for showing: `with_boundary`, but a corner that
/// ends a side with a prescribed value has that value.
Field up_to_the_corners(const System& system, const Vector& x);

/// Reads solutions of a site's system at the site's observation points.
class Gauges {
 public:
  explicit Gauges(const System& system);

  /// One value for each point. `system` is the constructor's, or has the same grid.
  std::vector<double> read(const System& system, const Vector& x) const;

 private:
  std::vector<NodeWeights> weights_;
};

}  // namespace krylab
