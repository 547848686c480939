#include "grader/diagnosis.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {
namespace {

bool is_blank(const Message& evidence) {
  return !evidence.has("values") ||
         (evidence.vector("values").empty() && evidence.words("symptoms").empty());
}

bool agrees(const std::optional<Message>& seen, const std::optional<Message>& known) {
  if (!seen || !known) return !seen && !known;
  if (is_blank(*seen) || is_blank(*known)) return is_blank(*seen) && is_blank(*known);
  const Vector values = seen->vector("values");
  const Vector expected = known->vector("values");
  const Vector tolerances = known->vector("tolerances");
  if (seen->words("symptoms") != known->words("symptoms") || values.size() != expected.size()) {
    return false;
  }
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!(std::abs(values[k] - expected[k]) <= tolerances[k])) return false;
  }
  return true;
}

bool passes_alike(const std::optional<Message>& seen, const std::optional<Message>& known) {
  return seen.has_value() == known.has_value();
}

}  // namespace

Behaviour behaviour_in(const std::string& task, const std::vector<Verdict>& verdicts) {
  Behaviour behaviour;
  for (const Verdict& verdict : verdicts) {
    if (verdict.task != task || verdict.hidden) continue;
    behaviour.push_back(verdict.passed ? std::nullopt : std::optional(verdict.evidence));
  }
  return behaviour;
}

std::optional<Diagnosis> diagnose(const std::string& task, const Behaviour& behaviour,
                                  const std::vector<KnownMistake>& known) {
  const auto failure = std::find_if(behaviour.begin(), behaviour.end(),
                                    [](const auto& check) { return check.has_value(); });
  if (failure == behaviour.end() || is_blank(**failure)) return std::nullopt;
  const bool is_specific = (*failure)->number("specific") != 0;

  std::vector<const KnownMistake*> candidates;
  for (const KnownMistake& mistake : known) {
    const Behaviour& its = mistake.behaviour;
    if (mistake.task != task || its.size() != behaviour.size()) continue;
    if (!std::equal(behaviour.begin(), failure + 1, its.begin(), agrees)) continue;
    if (is_specific || std::equal(behaviour.begin(), behaviour.end(), its.begin(), passes_alike)) {
      candidates.push_back(&mistake);
    }
  }
  if (candidates.size() > 1) {
    std::erase_if(candidates, [&behaviour](const KnownMistake* mistake) {
      return !std::equal(behaviour.begin(), behaviour.end(), mistake->behaviour.begin(), agrees);
    });
  }
  if (candidates.size() != 1) return std::nullopt;
  return candidates[0]->diagnosis;
}

}  // namespace krylab
