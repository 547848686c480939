#include "instructor/sheets/terms.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <ctime>

#include "common/output/numbers.hpp"
#include "common/text.hpp"

namespace krylab {

std::string points_in_words(const Exercise& exercise, const GradingPolicy& policy) {
  std::string words = points_text(exercise.points() + policy.written_points);
  if (policy.written_points > 0) {
    words += text(": ", points_text(exercise.points()), " for the code and ",
                  points_text(policy.written_points), " for the written answers");
  }
  if (policy.weight)
    words += text(". Full marks add ", points_text(*policy.weight), " to the course's total.");
  return words;
}

std::string date_in_words(const Timestamp& time) {
  const std::time_t clock = time.clock;
  std::tm parts{};
  gmtime_r(&clock, &parts);
  const auto part = [&parts](const char* pattern) {
    std::array<char, 64> letters{};
    return std::string(letters.data(),
                       std::strftime(letters.data(), letters.size(), pattern, &parts));
  };
  // A date without a time stands for the day's last second.
  const bool shows_seconds = parts.tm_sec != 0 && parts.tm_sec != 59;
  std::string words =
      text(part("%A "), parts.tm_mday, part(" %B %Y, %H:%M"), shows_seconds ? part(":%S") : "");
  if (!time.offset) return words;
  const int minutes = std::abs(*time.offset) / 60;
  return words + (minutes == 0 ? " UTC"
                               : fmt::format(" UTC{}{:02}:{:02}", *time.offset < 0 ? "−" : "+",
                                             minutes / 60, minutes % 60));
}

std::string late_rule_in_words(const LatePolicy& late) {
  if (late.percent_per_day == 0 || late.most_percent == 0) return "No points are taken off.";
  const bool is_once = late.percent_per_day >= late.most_percent;
  std::string words =
      is_once ? text("It costs ", points_text(late.most_percent), " % of the points earned")
              : text("Each day begun costs ", points_text(late.percent_per_day),
                     " % of the points earned");
  if (!is_once && late.most_percent < 100)
    words += text(", up to ", points_text(late.most_percent), " % in all");
  if (late.grace_minutes == 0) return words + '.';
  return text(words, ". A delay of up to ", points_text(late.grace_minutes),
              late.grace_minutes == 1 ? " minute" : " minutes", " is free.");
}

}  // namespace krylab
