#pragma once

#include "instructor/gradebook/people.hpp"

namespace krylab {

/// A row for each student and exercise.
std::string grades_sheet(const std::vector<GradedExercise>& graded);

/// A row for each person, with their weighted sum. An excused exercise counts on neither side, and
/// an undecided one leaves the sum empty.
std::string totals_sheet(const std::vector<GradedExercise>& graded,
                         const std::vector<Person>& people, const Course& course);

/// Writes both into `out`, over all its exercises, and returns their ids. It adds a notice for what
/// is in doubt about the totals, and for what has changed them besides the marks of `latest`.
Strings write_sheets(const ProjectPaths& paths, const Course& course, const fs::path& out,
                     const GradedExercise& latest, Strings& notices);

}  // namespace krylab
