#pragma once

#include "instructor/gradebook/class_marks.hpp"

namespace krylab {

/// The identifying columns and one assignment's, so that an import changes nothing else. Without a
/// gradebook or a column in it, the import offers to make a new assignment called `title`.
std::string canvas_sheet(const ClassMarks& marks, const std::string& title);

}  // namespace krylab
