#pragma once

#include <string>
#include <vector>

#include "instructor/exports/class_statistics.hpp"
#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

/// What the instructor's page about one exercise shows.
struct ClassView {
  const Course& course;
  const Exercise& exercise;
  const std::vector<GradeRow>& rows;
  const ClassStatistics& statistics;
  const std::vector<std::string>& notices;
  std::vector<std::string> exercises;  ///< All that are graded in this folder.
  std::vector<std::string> files;      ///< The exports in the exercise's folder.
  std::string sandboxes;
};

/// `top` leads from the page to the results folder: "" or "../". `extra` is HTML, and comes before
/// the list of students.
std::string class_page(const ClassView& view, const std::string& top,
                       const std::string& extra = "");

/// Everyone's written answers on one page, in the order of adjustments.csv.
std::string answers_page(const ExerciseResults& results, const std::vector<GradeRow>& rows);

}  // namespace krylab
