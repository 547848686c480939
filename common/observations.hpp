#pragma once

#include <vector>

#include "common/between_nodes.hpp"
#include "common/system.hpp"

namespace krylab {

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
