#include "instructor/exports/lms_scores.hpp"

#include <fmt/core.h>

#include "instructor/model/strings.hpp"

namespace krylab {

std::map<std::string, const GradeRow*> by_student(const std::vector<GradeRow>& rows) {
  std::map<std::string, const GradeRow*> found;
  for (const GradeRow& row : rows) {
    if (row.kind != RowKind::team) found[comparable_id(row.who.student)] = &row;
  }
  return found;
}

std::string scaled(double score, const GradeRow& row, const std::string& maximum) {
  const double most = read_decimal(maximum).value_or(0);
  const bool can_scale = most > 0 && row.max_score > 0;
  std::string number = fmt::format("{:.2f}", can_scale ? score * most / row.max_score : score);
  const std::size_t point = number.size() - 3;
  if (is_digits(maximum) && number.ends_with(".00")) return number.substr(0, point);
  const std::size_t mark = maximum.find_first_not_of(digits);
  if (!can_scale || mark == std::string::npos) return number;
  return number.replace(point, 1, maximum.substr(mark, maximum.find_first_of(digits, mark) - mark));
}

}  // namespace krylab
