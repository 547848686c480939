#pragma once

// The points that a course gives to tasks. The checks keep the points that their author gave them,
// and a report is scaled afterwards, so reweighting a task needs no check to run again.

#include "common/toml_files/toml_table.hpp"
#include "grader/course/exercise.hpp"
#include "grader/course/report.hpp"

namespace krylab {

inline constexpr const char* course_file = "course.toml";
/// A handout has this in its place: a course file with nothing but points.
inline constexpr const char* handouts_points_file = "internal/points.toml";
inline constexpr int course_format = 1;
inline constexpr long most_points = 1'000'000;

/// The key `points` of an exercise's table in a course file.
CoursePoints read_points(const TomlTable& section, const Exercise& exercise);

/// Those of the course file in `paths`, if there is one.
CoursePoints projects_points(const ProjectPaths& paths, const Exercise& exercise);

/// A course file that has the exercises' course points, and nothing else.
std::string points_file(const std::vector<Exercise>& exercises);

/// The exercise with these in place of any course points that it had.
Exercise with_points(Exercise exercise, const CoursePoints& points);

/// The exercise as its author wrote it, whatever a course makes of it.
inline Exercise as_written(const Exercise& exercise) {
  return with_points(exercise, {});
}

/// Empty unless a course has reweighted the exercise. Otherwise it changes whenever the points do.
std::string points_key(const Exercise& exercise);

/// Scales each task of a report to what it is worth, and takes out those that are dropped. Returns
/// whether that changed anything.
bool weigh(const Exercise& exercise, SubmissionReport& report);

/// Whether a report was made while a task was dropped that counts now.
bool lacks_a_task(const Exercise& exercise, const SubmissionReport& report);

/// The exercise's sheet, with the course's points in its table of tasks. Throws
/// std::invalid_argument if that table disagrees with exercise.toml, or lacks a reweighted task.
std::string sheet_with_points(const Exercise& exercise);

/// Ends each complaint about points that disagree.
std::string how_to_reweight(const Exercise& exercise, const Task& task);

}  // namespace krylab
