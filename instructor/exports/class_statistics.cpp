#include "instructor/exports/class_statistics.hpp"

#include <algorithm>

namespace krylab {

void ClassStatistics::add(const std::string& student, const SubmissionReport& report) {
  const auto error = std::find_if(report.notes.begin(), report.notes.end(),
                                  [](const CompilerNote& note) { return note.is_error; });
  if (!report.compiled && error != report.notes.end()) blame(student, "Compiling", error->message);
  for (const TaskReport& task : report.tasks) {
    if (!task.started) continue;
    if (task.diagnosis) blame(student, task.title, task.diagnosis->explanation);
    for (const CheckReport& check : task.checks) count(task, check);
  }
}

void ClassStatistics::count(const TaskReport& task, const CheckReport& check) {
  auto known = std::find_if(checks_.begin(), checks_.end(), [&](const Check& other) {
    return other.task == task.title && other.name == check.name && other.hidden == check.hidden;
  });
  if (known == checks_.end()) known = checks_.insert(known, {task.title, check.name, check.hidden});
  ++known->tried;
  if (check.passed) ++known->passed;
}

void ClassStatistics::blame(const std::string& student, const std::string& task,
                            const std::string& explanation) {
  mistakes_.try_emplace(task + '\n' + explanation, Mistake{task, explanation})
      .first->second.students.push_back(student);
}

std::vector<ClassStatistics::Mistake> ClassStatistics::mistakes() const {
  std::vector<Mistake> all;
  all.reserve(mistakes_.size());
  for (const auto& [key, mistake] : mistakes_) all.push_back(mistake);
  std::stable_sort(all.begin(), all.end(), [](const Mistake& a, const Mistake& b) {
    return a.students.size() > b.students.size();
  });
  return all;
}

}  // namespace krylab
