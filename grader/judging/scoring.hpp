#pragma once

// From the checks' results to points. Nothing else goes into them.

#include "grader/course/report.hpp"
#include "grader/judging/judge.hpp"

namespace krylab {

/// One check, on the visible data and in grading also on secret data.
struct JudgedCheck {
  const CheckResult* open;
  const CheckResult* secret = nullptr;

  /// The run that it failed in, if any.
  const CheckResult* failure() const;
};

/// Those of the checks that ran at all. `in_secret` is empty, or lists the same checks.
std::vector<JudgedCheck> paired(const std::vector<CheckResult>& in_open,
                                const std::vector<CheckResult>& in_secret);

/// A task's visible checks and then its hidden ones, in the order of its report.
std::vector<JudgedCheck> checks_of(const Task& task, const std::vector<JudgedCheck>& all);

/// Throws std::invalid_argument, naming the task, unless its checks add up to its points in
/// exercise.toml. A handout lacks the hidden checks, so there they may add up to less.
void require_points_agree(const Exercise& exercise, const std::vector<CheckResult>& checks);

/// In the points of exercise.toml.
TaskReport score(const Exercise& exercise, const Task& task, const std::vector<JudgedCheck>& all);

}  // namespace krylab
