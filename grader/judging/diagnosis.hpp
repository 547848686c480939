#pragma once

#include <map>
#include <optional>
#include <vector>

#include "grader/course/exercise.hpp"
#include "grader/course/report.hpp"
#include "grader/judging/judge.hpp"

namespace krylab {

/// How some code fares in one task's visible checks, in order: nothing for a check that it passes,
/// and the evidence for one that it fails.
using Behaviour = std::vector<std::optional<Message>>;

/// By task.
using Behaviours = std::map<std::string, Behaviour>;

struct KnownMistake {
  Diagnosis diagnosis;
  std::string task;  ///< Where it is named. It may fail other tasks too.
  Behaviours behaviours;
};

/// Leaves out a task unless all its visible checks ran.
Behaviours behaviours_in(const std::vector<CheckResult>& results);

/// For each task, the one mistake whose first failure there is the same as this code's. No entry if
/// there is none or more than one, or if the mistake named for an earlier task causes this very
/// failure: a wrong name is worse than no name.
std::map<std::string, Diagnosis> diagnose(const std::vector<Task>& tasks, const Behaviours& seen,
                                          const std::vector<KnownMistake>& known);

}  // namespace krylab
