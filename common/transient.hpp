#pragma once

// Running a site through time.

#include <functional>
#include <vector>

#include "common/stages.hpp"

namespace krylab {

struct TimeRun {
  Method method;
  Discretisation discretisation{};
  StageSolver solver{};       ///< For the first step, and for any at which the method fails.
  bool has_transport = true;  ///< False leaves a contaminant out.
  /// Sees each quantity that changes, at t = 0 as step 0 and then after each step.
  std::function<void(std::size_t step, const System& system, const Vector& state)> watch{};
};

/// The head and then, if there is one, the contaminant of a site that has a timeline. With a
/// contaminant and no storage the head is steady, and its stage has no record. If the last stage
/// has not converged, the run has stopped early. Memory does not grow with the number of steps.
std::vector<SolvedStage> run_through_time(const MethodRegistry& registry, const Site& site,
                                          std::size_t nx, std::size_t ny, TimeRun run);

}  // namespace krylab
