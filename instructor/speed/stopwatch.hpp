#pragma once

#include "grader/course/exercise.hpp"
#include "grader/course/report.hpp"
#include "grader/system/sandbox.hpp"
#include "plots/timing/timing.hpp"

namespace krylab {

/// Times workers for points, from outside, each in turn with the plain solution. Every repetition
/// has a new process and a new right-hand side, so nothing can be remembered. Use it from one
/// thread, on a machine that is doing nothing else.
struct Stopwatch {
  const SpeedPlan& plan;
  const System& system;
  fs::path solution;  ///< Its worker.
  const Sandbox& sandbox;

  /// Throws std::runtime_error for a fault of the machine, such as a process that was killed.
  Speed time(const fs::path& worker) const;
};

/// The system's right-hand side with noise of its own size, which nobody can have solved before.
Vector disturbed_rhs(const System& system, std::uint64_t seed);

}  // namespace krylab
