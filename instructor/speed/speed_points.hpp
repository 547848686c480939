#pragma once

// From times to points.

#include "grader/course/exercise.hpp"
#include "grader/course/report.hpp"
#include "plots/timing/timing.hpp"

namespace krylab {

/// The share of the speed task's points that a speed-up earns.
double share_for(const SpeedPlan& plan, double speedup);

/// The verdict on two verified timings, the plain solution's first. It is not settled if the plain
/// solution's own times scatter, unless every reading falls into the same band anyway.
Speed compare_times(const SpeedPlan& plan, const Timing& plain, const Timing& rival);

/// Puts a timing into the report, with the points for it if it is settled.
void award(const Exercise& exercise, const Speed& speed, SubmissionReport& report);

}  // namespace krylab
