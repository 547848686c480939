#include "instructor/exports/class_statistics.hpp"

#include <algorithm>

namespace krylab {
namespace {

template <class Group>
std::vector<Group> largest_first(const std::map<std::string, Group>& groups) {
  std::vector<Group> all;
  all.reserve(groups.size());
  for (const auto& [key, group] : groups) all.push_back(group);
  std::stable_sort(all.begin(), all.end(), [](const Group& a, const Group& b) {
    return a.students.size() > b.students.size();
  });
  return all;
}

}  // namespace

void ClassStatistics::add(const std::string& student, const SubmissionReport& report) {
  const auto error = std::find_if(report.notes.begin(), report.notes.end(),
                                  [](const CompilerNote& note) { return note.is_error; });
  if (!report.compiled && error != report.notes.end()) blame(student, "Compiling", error->message);
  for (const TaskReport& task : report.tasks) {
    if (!task.started) continue;
    if (task.diagnosis) blame(student, task.title, task.diagnosis->explanation);
    if (const auto& finding = task.finding) {
      steps_
          .try_emplace(task.title + '\n' + finding->step,
                       Step{task.title, finding->step, finding->text})
          .first->second.students.push_back(student);
    }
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
  return largest_first(mistakes_);
}

std::vector<ClassStatistics::Step> ClassStatistics::steps() const {
  return largest_first(steps_);
}

}  // namespace krylab
