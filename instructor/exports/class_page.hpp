#pragma once

#include <string>
#include <vector>

#include "common/text.hpp"
#include "instructor/exports/class_statistics.hpp"
#include "instructor/exports/similar_work.hpp"
#include "instructor/exports/speed_section.hpp"

namespace krylab {

/// What the instructor's page about one exercise shows.
struct ClassView {
  const Course& course;
  const ExerciseResults& results;
  const ClassMarks& marks;
  const ClassStatistics& statistics;
  const SpeedSection& speed;
  SimilarWork similar;
  std::vector<std::string> exercises;  ///< All that are graded in this folder.
  std::vector<std::string> files;      ///< The exports in the exercise's folder.
  std::string sandboxes;
};

/// `top` leads from the page to the results folder: "" or "../". `extra` is HTML, and comes before
/// the list of students.
std::string class_page(const ClassView& view, const std::string& top,
                       const std::string& extra = "");

}  // namespace krylab
