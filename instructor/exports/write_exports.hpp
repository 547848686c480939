#pragma once

#include <functional>

#include "instructor/gradebook/class_marks.hpp"

namespace krylab {

struct ExportOptions {
  fs::path out;
  std::string canvas_column;
  /// HTML to add to `out`/index.html. It is called last, so that a figure that cannot be drawn
  /// costs no grades.
  std::function<std::string()> extra_html;
};

/// Writes every page and sheet, and returns the files to upload, in their order. It adds to the
/// marks the remarks and notices that only the instructor sees.
std::vector<fs::path> write_exports(const ProjectPaths& paths, const Course& course,
                                    const ExerciseResults& results, ClassMarks& marks,
                                    const ExportOptions& options);

}  // namespace krylab
