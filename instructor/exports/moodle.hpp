#pragma once

#include "instructor/gradebook/class_marks.hpp"

namespace krylab {

/// The worksheet that was downloaded, in its own language and notation, with grades and comments.
std::string moodle_worksheet(const Roster& worksheet, const std::vector<GradeRow>& rows);

/// Packs the exercise's feedback pages under the names that Moodle looks for: in an assignment for
/// teams, one for each team.
void write_moodle_feedback(const fs::path& zip, const ExerciseResults& results,
                           const ClassMarks& marks);

}  // namespace krylab
