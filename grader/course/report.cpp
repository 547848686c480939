#include "grader/course/report.hpp"

#include <algorithm>

namespace krylab {

std::string follows_text(const CheckReport& check) {
  if (check.follows.empty()) return "";
  return (check.withheld ? "See \"" : "This probably follows from \"") + check.follows + "\".";
}

double checked_points(const SubmissionReport& report) {
  double sum = 0;
  for (const TaskReport& task : report.tasks) {
    for (const CheckReport& check : task.checks) sum += check.points;
  }
  return sum;
}

const TaskReport* first_unfinished(const SubmissionReport& report) {
  for (const TaskReport& task : report.tasks) {
    const auto passed = [](const CheckReport& check) { return check.passed; };
    if (!std::all_of(task.checks.begin(), task.checks.end(), passed)) return &task;
  }
  return nullptr;
}

bool all_pass(const SubmissionReport& report) {
  return report.compiled && first_unfinished(report) == nullptr;
}

}  // namespace krylab
