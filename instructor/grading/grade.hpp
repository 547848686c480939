#pragma once

// From a download to the files that are uploaded.

#include "instructor/grading/grade_request.hpp"
#include "instructor/grading/update_reports.hpp"

namespace krylab {

struct GradingSummary {
  std::vector<GradeRow> rows;        ///< This exercise's. A shard has none.
  std::vector<std::string> notices;  ///< What the instructor should look at.
  std::vector<fs::path> uploads;     ///< The files for the LMS, in the order of uploading.
  std::size_t faults = 0;            ///< Submissions on which the grader itself failed.
  std::size_t gaps = 0;              ///< Submissions that no shard has graded.
};

/// Grades what is new or changed, and writes all exports. Progress goes to standard error. Students
/// whom `out` knows from earlier runs stay, so late work can be added. Bad input throws
/// std::invalid_argument before anything is written. Without a `judge`, the checks run in a
/// sandbox.
GradingSummary grade_class(const ProjectPaths& paths, const GradeRequest& request,
                           const Judge* judge = nullptr);

/// Brings a locked gradebook up to this release, and keeps the course file and Canvas's column in
/// it.
void prepare_gradebook(const ProjectPaths& paths, const Course& course,
                       const GradeRequest& request);

/// The last step of a local run and of a merge, when all reports are in the gradebook.
GradingSummary time_and_export(const ProjectPaths& paths, const Course& course,
                               const ExerciseResults& results, const GradeRequest& request,
                               std::vector<std::string> notices,
                               const std::vector<Submission>& gaps = {});

}  // namespace krylab
