#pragma once

#include <string>
#include <vector>

#include "instructor/gradebook/marks.hpp"

namespace krylab {

struct GradedExercise {
  Exercise exercise;
  std::vector<GradeRow> rows;
};

/// A row for each student and exercise.
std::string grades_sheet(const std::vector<GradedExercise>& graded);

/// A row for each person, with their weighted sum. An excused exercise counts on neither side, and
/// an undecided one leaves the sum empty.
std::string totals_sheet(const std::vector<GradedExercise>& graded, const Course& course);

}  // namespace krylab
