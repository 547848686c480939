#pragma once

// The range and the ticks of an axis.

#include <string>
#include <vector>

#include "common/figure.hpp"

namespace krylab {

struct Tick {
  double at;
  std::string label;  ///< Empty for a minor tick.
};

struct Scale {
  double from = 0;
  double to = 1;
  std::vector<Tick> ticks;
};

/// Whether a value has a place on an axis.
bool fits(const Axis& axis, double value);

/// A range that holds those of the values that fit, with at most about `most` labelled ticks.
Scale scale_for(const Axis& axis, const std::vector<double>& values, int most = 8);

}  // namespace krylab
