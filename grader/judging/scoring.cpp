#include "grader/judging/scoring.hpp"

#include <algorithm>
#include <map>

#include "common/text.hpp"
#include "grader/course/points.hpp"

namespace krylab {
namespace {

/// Nothing that the code said or printed on secret data gets through here.
std::string without_detail(const CheckResult& secret) {
  if (secret.not_implemented) return "Not implemented yet.";
  const std::string& property = secret.focus.property;
  if (secret.crash) {
    return text("Your code ", to_string(*secret.crash),
                property.empty() ? "" : ", in the test of " + property, '.');
  }
  return property.empty() ? "The result was wrong." : "What fails is " + property + '.';
}

/// A visible check counts only if it also passes on secret data, so its answers cannot be copied.
CheckReport combined(const JudgedCheck& judged) {
  const CheckResult& open = *judged.open;
  const CheckResult* failure = judged.failure();
  CheckReport check{open.name, open.hidden, failure == nullptr, open.points};
  if (failure == &open) {
    check.feedback = open.feedback;
  } else if (failure != nullptr) {
    check.feedback = (open.hidden ? "" : "It passes on the visible data, but not on fresh data. ") +
                     without_detail(*failure);
  }
  return check;
}

/// If the visible checks have compared a solver's iterates and none has recognised its method: the
/// first of them.
const CheckResult* shows_another_method(const std::string& solver,
                                        const std::vector<JudgedCheck>& all) {
  const CheckResult* first = nullptr;
  for (const JudgedCheck& check : all) {
    const CheckResult& last_run = check.secret != nullptr ? *check.secret : *check.open;
    const auto verdict = last_run.recognises.find(solver);
    if (last_run.hidden || verdict == last_run.recognises.end()) continue;
    if (verdict->second) return nullptr;
    if (first == nullptr) first = check.open;
  }
  return first;
}

}  // namespace

const CheckResult* JudgedCheck::failure() const {
  if (open->ran && !open->passed) return open;
  return secret != nullptr && !secret->passed ? secret : nullptr;
}

std::vector<JudgedCheck> paired(const std::vector<CheckResult>& in_open,
                                const std::vector<CheckResult>& in_secret) {
  std::vector<JudgedCheck> all;
  for (std::size_t k = 0; k < in_open.size(); ++k) {
    const bool ran_secretly = !in_secret.empty() && in_secret.at(k).ran;
    if (!in_open[k].ran && !ran_secretly) continue;
    all.push_back({&in_open[k], ran_secretly ? &in_secret[k] : nullptr});
  }
  return all;
}

std::vector<JudgedCheck> checks_of(const Task& task, const std::vector<JudgedCheck>& all) {
  std::vector<JudgedCheck> own = all;
  std::erase_if(own, [&task](const JudgedCheck& check) { return check.open->task != task.id; });
  std::stable_partition(own.begin(), own.end(),
                        [](const JudgedCheck& check) { return !check.open->hidden; });
  return own;
}

void require_points_agree(const Exercise& exercise, const std::vector<CheckResult>& checks) {
  constexpr double rounding = 1e-9;
  const fs::path file = exercise.internal / "exercise.toml";
  std::map<std::string, double> sums;
  for (const CheckResult& check : checks) sums[check.task] += check.points;
  for (const Task& task : exercise.tasks) {
    const bool is_for_speed = exercise.timing && exercise.timing->task == task.id;
    const double sum = sums[task.id];
    const double lacking = (is_for_speed ? 0 : task.points) - sum;
    if (lacking > -rounding && (lacking < rounding || exercise.reference.empty())) continue;
    throw std::invalid_argument(
        text(file.string(), ": the checks of task '", task.id, "' are worth ", sum, " points, and ",
             is_for_speed ? "speed marks it" : text("exercise.toml says ", task.points), ". ",
             how_to_reweight(exercise, task)));
  }
}

TaskReport score(const Exercise& exercise, const Task& task, const std::vector<JudgedCheck>& all) {
  TaskReport report{task.id, task.title, 0, task.points};
  bool any_written = false;
  for (const JudgedCheck& judged : checks_of(task, all)) {
    CheckReport& check = report.checks.emplace_back(combined(judged));
    // Any solver stops, and solves easy systems. That earns points only for the task's own method.
    for (const std::string& solver : (judged.open->ran ? judged.open : judged.secret)->solvers) {
      const CheckResult* cause = check.passed && exercise.other_methods_earn_nothing
                                     ? shows_another_method(solver, all)
                                     : nullptr;
      if (cause == nullptr) continue;
      check.passed = false;
      check.withheld = true;
      check.feedback = "It passes, but counts only once the solver's first steps are right.";
      check.follows = cause->full_name();
    }
    if (check.passed) report.score += check.points;
    any_written = any_written || (judged.open->ran && !judged.open->not_implemented);
  }
  report.started = any_written || report.checks.empty();
  return report;
}

}  // namespace krylab
