#pragma once

#include "common/system.hpp"
#include "grader/course/exercise.hpp"
#include "grader/system/sandbox.hpp"
#include "instructor/speed/timings.hpp"

namespace krylab {

/// The solve that shows a task's mistakes, if any. An exercise that names none has the method that
/// it times, on a small grid.
std::optional<ShownSolve> shown_solve(const Exercise& exercise, const Task& task);

/// Follows the residual of one solve, for the solution and then for wrong code. Its const members
/// may run on many threads.
class HistoryMeter {
 public:
  /// `solution` is a worker. It refers to the sandbox.
  HistoryMeter(Method method, System system, const fs::path& solution, const Sandbox& sandbox);

  std::string solve() const { return describe(method_) + " on " + system_.name; }
  const TrueHistory& right() const { return right_; }

  /// For twice as many steps as the solution takes.
  TrueHistory follow(const fs::path& worker) const;

 private:
  Method method_;
  System system_;
  const Sandbox& sandbox_;
  TrueHistory right_;
};

}  // namespace krylab
