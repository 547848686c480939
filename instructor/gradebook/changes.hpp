#pragma once

#include <vector>

#include "instructor/gradebook/marks.hpp"

namespace krylab {

/// A mark that a run has given, changed or taken away.
struct Change {
  Who who;
  std::string before;  ///< As mark_text gives it. "" if there was no row,
  std::string after;   ///< or if there is none now.
  std::string reason;
};

/// Nothing if the mark and its maximum are the same. Either row may be null.
std::optional<Change> change_between(const GradeRow* before, const GradeRow* after);

/// How the mark is made up, for the instructor.
std::string account_of(const GradeRow& row);

/// "20 → 16"
std::string from_to(const Change& change);

}  // namespace krylab
