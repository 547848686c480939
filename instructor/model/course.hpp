#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grader/course/exercise.hpp"
#include "instructor/model/timestamp.hpp"

namespace krylab {

struct LatePolicy {
  double percent_per_day = 0;  ///< Of the points earned, for each day begun.
  double most_percent = 100;
  double grace_minutes = 0;
};

/// How one exercise counts.
struct GradingPolicy {
  std::optional<double> weight;  ///< What full marks add to the total. By default, their points.
  std::optional<Timestamp> deadline;
  double written_points = 0;  ///< For the written answers, which the instructor marks.
  LatePolicy late;
  CoursePoints points;
};

/// What course.toml says.
struct Course {
  fs::path file;
  std::string title;
  std::vector<Exercise> exercises;  ///< The chosen ones, in order.
  DateOrder dates = DateOrder::unknown;
  std::map<std::string, GradingPolicy>
      policies;  ///< By Exercise::id, for chosen and other exercises alike.

  /// With this course's points, whichever it had.
  Exercise weighed(const Exercise& exercise) const;
};

/// Reads `file`, or else the project's course.toml. Throws std::invalid_argument, naming the line.
Course load_course(const ProjectPaths& paths, const fs::path& file = {});

}  // namespace krylab
