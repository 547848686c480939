#pragma once

#include "instructor/gradebook/class_marks.hpp"

namespace krylab {

inline constexpr const char* marking_file = "answers.html";

/// The page on which the written answers are marked. It is one file that loads nothing, and
/// marking_page.js does the rest.
std::string marking_page(const ExerciseResults& results, const ClassMarks& marks);

}  // namespace krylab
