#pragma once

// The value of a solution between the nodes.

#include <utility>
#include <vector>

#include "common/system.hpp"

namespace krylab {

/// Bilinear between the four nodes around the point.
double value_at(const Grid& grid, const Field& field, Point point);

/// Reads solutions of a site's system at the site's observation points. That is bilinear too, but
/// leaves out a node that lies behind a wall.
class Gauges {
 public:
  explicit Gauges(const System& system);

  /// One value for each point. `system` is the constructor's, or has the same grid.
  std::vector<double> read(const System& system, const Vector& x) const;

 private:
  std::vector<std::vector<std::pair<Node, double>>> weights_;
};

}  // namespace krylab
