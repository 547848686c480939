#pragma once

// The wrong submissions of a class, by what was found in them.

#include <map>

#include "common/text.hpp"
#include "grader/course/report.hpp"

namespace krylab {

class WrongGroups {
 public:
  struct Group {
    std::string label;  ///< "step 6: steepest descent"
    Strings sources;    ///< Their digests, one for each submission.
  };

  void add(const std::string& source_digest, const SubmissionReport& report);

  /// Of one task, the largest first.
  std::vector<Group> of(const std::string& task) const;

 private:
  std::map<std::string, std::map<std::string, Group>> by_task_;
};

}  // namespace krylab
