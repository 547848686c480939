#pragma once

#include <functional>
#include <optional>
#include <string>

#include "grader/system/parallel.hpp"
#include "instructor/gradebook/class_marks.hpp"
#include "instructor/speed/class_timing.hpp"

namespace krylab {

/// Part `index` of `count`, from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;
};

struct GradeRequest {
  fs::path input;  ///< If empty, the stored work is marked again.
  std::string exercise;
  fs::path out;
  fs::path course;  ///< See `course_for`.
  /// The gradebook keeps the roster, the teams and Canvas's column for later runs.
  MarkingOptions marking;
  std::optional<Platform> platform;  ///< Recognised, if not given.
  std::string student;               ///< Makes the input one submission, of this student.
  std::size_t jobs = job_count();
  bool allow_no_sandbox = false;
  std::optional<Shard> shard;  ///< Grades a part of the class, and leaves the exports to a merge.
  bool regrade = false;        ///< Examine every source again.
  TimingRequest timing;
  std::vector<fs::path> marker_files;  ///< What markers have saved, or folders of such files.

  std::string command;  ///< For the history: "grade download.zip".
  /// Hears of an exercise's changes before they are stored, so that no kill can hide one.
  std::function<void(const Exercise&, const ClassMarks&)> announce;
  std::function<std::string()> extra_html;  ///< As in ExportOptions.
};

}  // namespace krylab
