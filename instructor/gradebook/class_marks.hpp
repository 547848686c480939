#pragma once

#include <optional>
#include <vector>

#include "common/text.hpp"
#include "instructor/gradebook/exercise_results.hpp"
#include "instructor/gradebook/roster.hpp"

namespace krylab {

/// The marks of a whole class for one exercise.
struct ClassMarks {
  std::vector<GradeRow> rows;  ///< In the order of the students' ids.
  Strings notices;             ///< What the instructor should look at.
  std::optional<Roster> roster;
};

/// Marks everyone who has a result or is on the kept roster, and writes nothing. `notices` are
/// those that the run has had so far. `gaps` stand in for the results of those students.
ClassMarks mark_class(const Course& course, const ExerciseResults& results, Strings notices,
                      const std::vector<Submission>& gaps);

}  // namespace krylab
