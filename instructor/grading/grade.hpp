#pragma once

// From a download to the files that are uploaded.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "grader/system/parallel.hpp"
#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

/// Part `index` of `count`, from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;
};

struct GradeRequest {
  fs::path input;
  std::string exercise;
  fs::path out;
  fs::path course;  ///< By default the project's course.toml.
  fs::path roster;  ///< The results keep a copy for later runs.
  std::string canvas_column;
  std::optional<Platform> platform;  ///< Recognised, if not given.
  std::string student;               ///< Makes the input one submission, of this student.
  std::size_t jobs = job_count();
  bool allow_no_sandbox = false;
  std::optional<Shard> shard;  ///< Grades a part of the class, and leaves the exports to a merge.
  bool time = false;           ///< Time the submissions, even if speed earns no points.
  bool named = false;          ///< Put names on the leaderboard.

  std::function<std::string()> extra_html;  ///< As in ExportOptions.
};

struct GradingSummary {
  std::vector<GradeRow> rows;        ///< This exercise's. A shard has none.
  std::vector<std::string> notices;  ///< What the instructor should look at.
  std::vector<fs::path> uploads;     ///< The files for the LMS.
  std::size_t faults = 0;            ///< Submissions on which the grader itself failed.
  std::size_t gaps = 0;              ///< Submissions that no shard has graded.
};

/// Grades what is new or changed, and writes all exports. Progress goes to standard error. Students
/// whom `out` knows from earlier runs stay, so late work can be added. Bad input throws
/// std::invalid_argument before anything is compiled.
GradingSummary grade_class(const ProjectPaths& paths, const GradeRequest& request);

/// Reads all of the input as `grade_class` would, and returns the size of the class. Writes
/// nothing.
std::size_t check_request(const ProjectPaths& paths, const GradeRequest& request);

/// The last step of a local run and of a merge, when all reports are in the gradebook.
GradingSummary time_and_export(const ProjectPaths& paths, const Course& course,
                               const ExerciseResults& results, const GradeRequest& request,
                               std::vector<std::string> notices,
                               const std::vector<Submission>& gaps = {});

}  // namespace krylab
