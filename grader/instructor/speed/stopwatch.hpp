#pragma once

#include <string>
#include <vector>

#include "grader/report.hpp"
#include "grader/sandbox.hpp"
#include "grader/toolchain.hpp"
#include "plots/timing.hpp"

namespace krylab {

/// Times submissions of an exercise that has a SpeedPlan, from outside, each in turn with the
/// plain solution. Every repetition has a new process and a new right-hand side, so nothing can be
/// remembered. Use it from one thread, on a machine that is doing nothing else.
class Stopwatch {
 public:
  Stopwatch(const Layout& layout, const Exercise& exercise, const Sandbox& sandbox);

  Speed time(const std::string& source) const;

  /// The plan's baseline method from a toolbox, such as the tuned one.
  Speed time(const Toolbox& toolbox) const;

 private:
  Speed race(const Contender& rival, const std::function<void()>& get_ready) const;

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
bool deserves_timing(const Report& report);

/// Puts a timing into the report, with the points for it if it is settled.
void award(const Exercise& exercise, const Speed& speed, Report& report);

}  // namespace krylab
