#pragma once

#include <map>
#include <string>

#include "grader/course/exercise.hpp"
#include "grader/course/report.hpp"

namespace krylab {

/// The student's file. Throws std::invalid_argument if it is missing.
std::string own_source(const Exercise& exercise);

/// Whether a handout's file is still as it was handed out.
bool is_untouched(const Exercise& exercise, const std::string& file);

/// Whether the student has worked on it.
bool is_begun(const ProjectPaths& paths, const Exercise& exercise);

/// What `check` and `hint` remember about an exercise between runs.
struct Progress {
  bool is_checked = false;
  bool is_current = false;  ///< The file and the checks are as they were at the last check.
  bool compiled = false;
  double score = 0;
  double possible = 0;
  std::string next_task;  ///< Empty if every check passed.
  /// The tasks that fail a check: true if the task is not written yet.
  std::map<std::string, bool> unfinished;
  std::map<std::string, std::size_t> hints_shown;

  bool is_done() const { return is_current && compiled && next_task.empty(); }

  /// An absent or damaged file counts as no progress: all of it can be found out again.
  static Progress load(const ProjectPaths& paths, const Exercise& exercise);

  /// Takes in a full report on `source`, and keeps a copy of that unless it is the skeleton.
  void note(const ProjectPaths& paths, const Exercise& exercise, const std::string& source,
            const SubmissionReport& report);
  void save(const ProjectPaths& paths, const Exercise& exercise) const;

 private:
  std::string key_;
};

/// The unfinished exercise that is furthest along: a latecomer is not sent back to the first while
/// there are later ones. Null if all are done.
const Exercise* current_exercise(const ProjectPaths& paths, const std::vector<Exercise>& exercises);

/// Where the last checked version of the student's file is kept.
fs::path backup_of(const ProjectPaths& paths, const Exercise& exercise);

}  // namespace krylab
