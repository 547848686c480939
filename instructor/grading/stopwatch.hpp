#pragma once

#include <string>
#include <vector>

#include "grader/build/toolchain.hpp"
#include "grader/course/report.hpp"
#include "grader/system/sandbox.hpp"
#include "plots/timing/timing.hpp"

namespace krylab {

/// Times submissions of an exercise that has a SpeedPlan, from outside, each in turn with the
/// plain solution. Every repetition has a new process and a new right-hand side, so nothing can be
/// remembered. Use it from one thread, on a machine that is doing nothing else.
class Stopwatch {
 public:
  Stopwatch(const ProjectPaths& paths, const Exercise& exercise, const Sandbox& sandbox);

  Speed time(const std::string& source) const;

  /// The plan's baseline method from a toolbox, such as the tuned one.
  Speed time(const MethodRegistry& registry) const;

 private:
  Speed race(const TimedSolver& rival, const std::function<void()>& get_ready) const;

  Toolchain toolchain_;
  Exercise exercise_;
  const Sandbox& sandbox_;
  System system_;
  fs::path baseline_;
  std::vector<fs::path> others_;
};

/// The share of the speed task's points that a speed-up earns.
double share_for(const SpeedPlan& plan, double speedup);

/// The verdict on two verified timings, the plain solution's first. It is not settled if the plain
/// solution's own times scatter, unless every reading falls into the same band anyway.
Speed compare_times(const SpeedPlan& plan, const Timing& plain, const Timing& rival);

/// Whether a report has earned a timing: all that checks can give.
bool deserves_timing(const SubmissionReport& report);

/// Puts a timing into the report, with the points for it if it is settled.
void award(const Exercise& exercise, const Speed& speed, SubmissionReport& report);

}  // namespace krylab
