#pragma once

#include "instructor/gradebook/class_marks.hpp"

namespace krylab {

/// Makes the marks the exercise's, and adds their changes to its history. `command` says what ran.
/// A run counts once marks.json names it, so after a kill both have happened or neither.
void record_marks(const Course& course, const ExerciseResults& results, ClassMarks& marks,
                  const std::string& command);

}  // namespace krylab
