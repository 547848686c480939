#pragma once

#include "instructor/grading/grade.hpp"

namespace krylab {

/// Marks everyone in the book, and writes all pages and exports. `gaps` stand in for the results
/// of those students. `notices` are those that the run has had so far.
GradingSummary publish(const ProjectPaths& paths, const Course& course,
                       const ExerciseResults& results, const GradeRequest& request,
                       std::vector<std::string> notices, const std::vector<Submission>& gaps = {});

}  // namespace krylab
