#pragma once

#include "instructor/gradebook/class_marks.hpp"

namespace krylab {

/// What the instructor has still to do or to look at, going by the marks as they stand.
/// `has_same_roster` says that the last run had this very roster.
Strings open_work(const ClassMarks& marks, const ExerciseResults& results,
                  const GradingPolicy& policy, bool has_same_roster);

}  // namespace krylab
