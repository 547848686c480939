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

  /// Throws std::runtime_error for a fault of the machine, such as a process that was killed.
  Speed time(const std::string& source) const;

  /// The plan's baseline method from a registry, such as the tuned one.
  Speed time(const MethodRegistry& registry) const;

 private:
  Speed time_beside_solution(const TimedSolver& rival,
                             const std::function<void()>& get_ready) const;

  Toolchain toolchain_;
  Exercise exercise_;
  const Sandbox& sandbox_;
  System system_;
  fs::path baseline_;
  std::vector<fs::path> others_;
};

}  // namespace krylab
