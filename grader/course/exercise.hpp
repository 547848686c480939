#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/method.hpp"
#include "grader/course/project_paths.hpp"

namespace krylab {

/// A task of an earlier exercise.
struct EarlierTask {
  std::string exercise;
  std::string task;
};

/// A solve that shows what a task's mistakes do.
struct ShownSolve {
  Method method;
  std::string problem;
};

struct Task {
  std::string id;
  std::string title;
  double points = 0;               ///< As in exercise.toml: the sum of its checks' points.
  std::vector<std::string> hints;  ///< From a nudge to nearly the answer.
  std::vector<EarlierTask> may_call;
  std::optional<ShownSolve> history;
  std::optional<double> course_points;  ///< What course.toml makes it worth instead. 0 drops it.

  double worth() const { return course_points.value_or(points); }
  bool is_dropped() const { return course_points == 0; }
};

/// Task::course_points by the tasks' ids.
using CoursePoints = std::map<std::string, double>;

/// A speed-up over the plain solution, and the share of the task's points that it earns.
struct SpeedBand {
  double speedup;
  double share;
};

/// What to time when submissions are compared.
struct SpeedPlan {
  Method method;
  Method baseline;  ///< The reference's method to compare with. Usually the same.
  std::string problem;
  std::string task;  ///< The task that speed marks, if any.
  std::vector<SpeedBand> bands;
};

/// A folder exercises/NN-name, as its exercise.toml describes it.
struct Exercise {
  std::string id;  ///< "02-cg"
  std::string title;
  std::string file;  ///< "cg.cpp": the one file that a student writes.
  /// Earlier exercises whose functions it may call: those that it needs, and those that a task may
  /// call, as far as the course has them.
  std::vector<std::string> uses;
  std::vector<std::string> needs;
  /// Whether a solver's checks count only once its method is recognised: see Exam::recognise.
  bool other_methods_earn_nothing = false;
  std::vector<Task> tasks;
  std::optional<SpeedPlan> timing;
  fs::path folder;    ///< The sheet, the header and the student's files.
  fs::path internal;  ///< Its checks, exports and experiment. Only in a handout is it not `folder`.
  fs::path reference;  ///< Its folder of secrets. Empty in a handout.

  /// What its tasks are worth in this course.
  double points() const;
  std::string header() const { return fs::path(file).replace_extension(".hpp"); }
  /// The task that speed marks, or "".
  std::string speed_task() const;
  bool is_marked_by_speed() const { return !speed_task().empty(); }
  int number() const { return std::stoi(id); }
  std::string short_name() const { return id.substr(id.find('-') + 1); }
  /// Throws std::invalid_argument if there is no such task.
  const Task& task(const std::string& task_id) const;
};

/// Whether `name` is one of the ways to write an exercise's id: `02-cg`, `cg` or `2`.
bool names_exercise(const std::string& name, const std::string& id);

/// The newest format of exercise.toml and variants.toml.
inline constexpr int exercise_format = 1;

/// In a handout, the folder inside Exercise::internal that keeps the untouched files.
inline constexpr const char* skeleton_folder = "skeleton";

/// In a handout, the folder with each sheet as a page, named after its exercise.
inline constexpr const char* sheets_folder = "sheets";

/// Where an exercise's header is as it was handed out, whatever a student has done to theirs.
fs::path original_headers(const Exercise& exercise);

/// Whether a file names the exercise's header, as it must to call its functions.
bool includes_header_of(const std::string& source, const Exercise& exercise);

/// The file in an exercise's folder for a student's written answers.
inline constexpr const char* answers_file = "answers.md";

/// Every exercise, in order, with the points that the project's course.toml gives its tasks.
std::vector<Exercise> all_exercises(const ProjectPaths& paths);

/// Those of the exercises that do not come after `last`.
std::vector<Exercise> exercises_through(std::vector<Exercise> exercises, const Exercise& last);

/// `name` is `02-cg`, `cg` or `2`. Throws std::invalid_argument if there is no such exercise.
Exercise find_exercise(const ProjectPaths& paths, const std::string& name);

}  // namespace krylab
