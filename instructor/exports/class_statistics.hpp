#pragma once

#include <map>
#include <string>
#include <vector>

#include "grader/course/report.hpp"

namespace krylab {

/// What a class has in common. It takes the reports one at a time, and keeps none.
class ClassStatistics {
 public:
  struct Check {
    std::string task;
    std::string name;
    bool hidden = false;
    std::size_t passed = 0;
    std::size_t tried = 0;  ///< By those who started the task.
  };

  struct Mistake {
    std::string task;
    std::string explanation;
    std::vector<std::string> students;
  };

  /// Those whose findings name one step of one task.
  struct Step {
    std::string task;
    std::string step;
    std::string example;  ///< The first student's finding.
    std::vector<std::string> students;
  };

  void add(const std::string& student, const SubmissionReport& report);

  const std::vector<Check>& checks() const { return checks_; }

  /// Diagnoses and first compile errors, the most common first.
  std::vector<Mistake> mistakes() const;

  /// The step that trips most students first.
  std::vector<Step> steps() const;

 private:
  void count(const TaskReport& task, const CheckReport& check);
  void blame(const std::string& student, const std::string& task, const std::string& explanation);

  std::vector<Check> checks_;
  std::map<std::string, Mistake> mistakes_;
  std::map<std::string, Step> steps_;
};

}  // namespace krylab
