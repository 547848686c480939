#include "instructor/exports/lms_scores.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "instructor/model/strings.hpp"

namespace krylab {

std::map<std::string, const GradeRow*> by_student(const std::vector<GradeRow>& rows) {
  std::map<std::string, const GradeRow*> found;
  for (const GradeRow& row : rows) found[row.submission.student] = &row;
  return found;
}

std::string scaled(double score, const GradeRow& row, const std::string& maximum) {
  const double most = read_decimal(maximum).value_or(0);
  const bool can_scale = most > 0 && row.max_score > 0;
  std::string number = fmt::format("{:.2f}", can_scale ? score * most / row.max_score : score);
  if (maximum.find(',') != std::string::npos) std::replace(number.begin(), number.end(), '.', ',');
  return number;
}

}  // namespace krylab
