#include "grader/judging/diagnosis.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {
namespace {

bool is_blank(const Message& evidence) {
  return !evidence.has("values") ||
         (evidence.vector("values").empty() && evidence.string("symptoms").empty());
}

bool agrees(const std::optional<Message>& seen, const std::optional<Message>& known) {
  if (!seen || !known) return !seen && !known;
  if (is_blank(*seen) || is_blank(*known)) return is_blank(*seen) && is_blank(*known);
  const Vector values = seen->vector("values");
  const Vector expected = known->vector("values");
  const Vector tolerances = known->vector("tolerances");
  if (seen->string("symptoms") != known->string("symptoms") || values.size() != expected.size()) {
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

/// Where the known mistake gives one exact wrong result, the code must give that too.
bool does_not_contradict(const std::optional<Message>& seen, const std::optional<Message>& known) {
  const auto is_exact = [](const Message& evidence) { return evidence.number("exact", 0) != 0; };
  return !known || !is_exact(*known) || (seen && !is_exact(*seen)) || agrees(seen, known);
}

bool fails_alike(const Behaviour& seen, const KnownMistake& mistake, const std::string& task) {
  const auto failure =
      std::find_if(seen.begin(), seen.end(), [](const auto& check) { return check.has_value(); });
  if (failure == seen.end() || is_blank(**failure) || !mistake.behaviours.contains(task)) {
    return false;
  }
  const Behaviour& its = mistake.behaviours.at(task);
  if (its.size() != seen.size() || !std::equal(seen.begin(), failure + 1, its.begin(), agrees)) {
    return false;
  }
  if (!std::equal(seen.begin(), seen.end(), its.begin(), does_not_contradict)) return false;
  return (*failure)->number("specific") != 0 ||
         std::equal(seen.begin(), seen.end(), its.begin(), passes_alike);
}

const KnownMistake* only_match(const Behaviour& seen, const std::string& task,
                               const std::vector<KnownMistake>& known) {
  std::vector<const KnownMistake*> matches;
  for (const KnownMistake& mistake : known) {
    if (mistake.task == task && fails_alike(seen, mistake, task)) matches.push_back(&mistake);
  }
  if (matches.size() > 1) {
    std::erase_if(matches, [&](const KnownMistake* mistake) {
      return !std::equal(seen.begin(), seen.end(), mistake->behaviours.at(task).begin(), agrees);
    });
  }
  return matches.size() == 1 ? matches[0] : nullptr;
}

}  // namespace

Behaviours behaviours_in(const std::vector<CheckResult>& results) {
  Behaviours behaviours;
  for (const CheckResult& result : results) {
    if (result.hidden) continue;
    behaviours[result.task].push_back(result.passed ? std::nullopt
                                                    : std::optional(result.evidence));
  }
  for (const CheckResult& result : results) {
    if (!result.hidden && !result.ran) behaviours.erase(result.task);
  }
  return behaviours;
}

std::map<std::string, Diagnosis> diagnose(const std::vector<Task>& tasks, const Behaviours& seen,
                                          const std::vector<KnownMistake>& known) {
  std::map<std::string, Diagnosis> diagnoses;
  std::vector<const KnownMistake*> named;
  for (const Task& task : tasks) {
    if (!seen.contains(task.id)) continue;
    const Behaviour& behaviour = seen.at(task.id);
    const auto causes_it = [&](const KnownMistake* earlier) {
      return fails_alike(behaviour, *earlier, task.id);
    };
    if (std::any_of(named.begin(), named.end(), causes_it)) continue;
    if (const KnownMistake* mistake = only_match(behaviour, task.id, known)) {
      named.push_back(mistake);
      diagnoses[task.id] = mistake->diagnosis;
    }
  }
  return diagnoses;
}

}  // namespace krylab
