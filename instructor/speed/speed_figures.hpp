#pragma once

#include "instructor/speed/class_speed.hpp"

namespace krylab {

struct CaptionedFigure {
  Figure figure;
  std::string caption;  ///< Plain text.
};

/// Time, time over the solution's and memory against the unknowns, and the leaderboard. None if no
/// submission is right.
std::vector<CaptionedFigure> speed_figures(const Exercise& exercise, const ClassSpeed& speed);

/// The paragraph on how the times were taken.
std::string how_timed(const ClassSpeed& speed);

}  // namespace krylab
