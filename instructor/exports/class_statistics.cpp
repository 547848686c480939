#include "instructor/exports/class_statistics.hpp"

#include <algorithm>
#include <cctype>

#include "grader/system/digest.hpp"

namespace krylab {
namespace {

/// Where the literal that opens at `start` ends. One that is not closed ends with its line.
std::size_t end_of_literal(const std::string& source, std::size_t start) {
  std::size_t at = start + 1;
  while (at < source.size() && source[at] != source[start] && source[at] != '\n') {
    at += source[at] == '\\' ? 2 : 1;
  }
  return at + 1;
}

}  // namespace

std::string bare_code(const std::string& source) {
  const auto past = [&](std::string_view mark, std::size_t from) {
    return std::min(source.find(mark, from), source.size()) + mark.size();
  };
  std::string code;
  for (std::size_t at = 0, next = 0; at < source.size(); at = next) {
    const auto c = static_cast<unsigned char>(source[at]);
    const bool parts_digits = c == '\'' && at > 0 && source[at - 1] >= '0' && source[at - 1] <= '9';
    if (c == '/' && source[at + 1] == '/') {
      next = past("\n", at);
    } else if (c == '/' && source[at + 1] == '*') {
      next = past("*/", at + 2);
    } else {
      next = c == '"' || (c == '\'' && !parts_digits) ? end_of_literal(source, at) : at + 1;
      if (std::isspace(c) == 0) code.append(source, at, next - at);
    }
  }
  return code;
}

ClassStatistics::ClassStatistics(const std::string& skeleton)
    : skeleton_digest_(digest({bare_code(skeleton)})) {}

void ClassStatistics::add(const std::string& student, const SubmissionReport& report,
                          const std::string& source) {
  if (const std::string code = bare_code(source); !code.empty())
    by_digest_[digest({code})].push_back(student);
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

std::vector<std::vector<std::string>> ClassStatistics::lookalikes() const {
  std::vector<std::vector<std::string>> groups;
  for (const auto& [key, students] : by_digest_) {
    if (students.size() > 1 && key != skeleton_digest_) groups.push_back(students);
  }
  std::sort(groups.begin(), groups.end());
  return groups;
}

}  // namespace krylab
