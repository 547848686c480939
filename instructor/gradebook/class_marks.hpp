#pragma once

#include <optional>
#include <vector>

#include "common/text.hpp"
#include "instructor/gradebook/class_list.hpp"
#include "instructor/gradebook/written_marks.hpp"

namespace krylab {

struct MarkingOptions {
  std::string canvas_column;
  bool confirms = false;  ///< What was listed as perhaps out of date still holds.
  bool replaces_lms_marks = false;
  /// In place of the kept ones.
  fs::path roster;
  fs::path teams;
};

/// The class of one exercise, with the lists that say who is in it.
struct SeatedClass {
  /// Throws std::invalid_argument if the lists do not fit the works or one another.
  SeatedClass(const ExerciseResults& results, const std::vector<Submission>& works,
              const MarkingOptions& options);

  std::optional<Roster> roster;
  Teams teams;
  ClassList list;
};

/// The marks of a whole class for one exercise.
struct ClassMarks {
  StoredMarks stored;  ///< Its rows are in the order of the students' ids.
  std::vector<GradeRow>
      teams;  ///< Each work that is shared, with its mark before any member's own adjustment.
  WrittenMarks written;
  std::vector<Change> changes;
  bool is_first = false;  ///< The exercise had no marks before.
  Strings notices;        ///< What the instructor should look at.
  std::optional<Roster> roster;
  bool has_moodle_teams = false;
  std::vector<Member> members;  ///< Of any team.
  bool passes_teams_on =
      false;  ///< They were given for this exercise, and later ones take them over.

  /// One row for each work, and one for each person who has none.
  std::vector<const GradeRow*> works() const;
};

/// The exercise's adjustments.csv, with each row assigned to someone in the list.
Adjustments adjustments_for(const Course& course, const ExerciseResults& results,
                            const ClassList& list);

/// Changes with all that an exercise's marks depend on and that a person edits.
std::string terms_of(const Course& course, const ExerciseResults& results);

/// Marks everyone, and writes nothing. `gaps` stand in for the results of those students.
ClassMarks mark_class(const Course& course, const ExerciseResults& results,
                      const MarkingOptions& options, const std::vector<Submission>& gaps = {});

}  // namespace krylab
