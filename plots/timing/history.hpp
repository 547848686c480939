#pragma once

#include <string>
#include <vector>

#include "plots/timing/timing.hpp"

namespace krylab {

struct ResidualHistory {
  std::string label;
  std::vector<double> residuals;  ///< As in Result.
  double rhs_norm = 0;            ///< What they are relative to; 0 for the first of them.
  int products_per_iteration = 1;
  /// When each residual was reached. A single entry is the total, to be spread evenly.
  std::vector<double> seconds;
  std::string note;  ///< For the legend, such as "over budget".
};

/// That of the solver's first solve, stretched over its median time.
ResidualHistory history_of(const Timing& timing, int products_per_iteration = 1);

}  // namespace krylab
