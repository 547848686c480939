#pragma once

#include <optional>
#include <vector>

#include "grader/judge.hpp"
#include "grader/report.hpp"

namespace krylab {

/// How some code fares in one task's visible checks, in order: nothing for a check that it passes,
/// and the evidence for one that it fails.
using Behaviour = std::vector<std::optional<Message>>;

struct KnownMistake {
  Diagnosis diagnosis;
  std::string task;
  Behaviour behaviour;
};

Behaviour behaviour_in(const std::string& task, const std::vector<Verdict>& verdicts);

/// The one mistake of the task whose first failure is the same as this code's. Nothing if there is
/// none or more than one: a wrong name is worse than no name.
std::optional<Diagnosis> diagnose(const std::string& task, const Behaviour& behaviour,
                                  const std::vector<KnownMistake>& known);

}  // namespace krylab
