#pragma once

// What the uploads share. Scores are scaled to the assignment's maximum in the LMS. An undecided
// score is left as it was, and so is a mark that is the LMS's own.

#include <map>

#include "instructor/gradebook/marks.hpp"

namespace krylab {

/// The people's rows, by comparable_id.
std::map<std::string, const GradeRow*> by_student(const std::vector<GradeRow>& rows);

/// `score` out of the number in `maximum`, and with that number's decimal mark.
std::string scaled(double score, const GradeRow& row, const std::string& maximum);

}  // namespace krylab
