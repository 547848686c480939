#include "instructor/model/timestamp.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <vector>

#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr std::int64_t day = 86400;

/// The month that a word starts like, in English, German, Dutch, French, Spanish or Italian.
int month_named(const std::string& word) {
  constexpr std::array<const char*, 12> stems{"jan jän ene gen",
                                              "feb fév fev",
                                              "mar mär maa mrt",
                                              "apr avr abr",
                                              "may mai mei mag",
                                              "jun juin giu",
                                              "jul juil lug",
                                              "aug aoû aou ago",
                                              "sep set",
                                              "oct okt ott",
                                              "nov",
                                              "dec dez déc dic"};
  for (std::size_t month = 0; month < stems.size(); ++month) {
    for (const std::string& stem : split(stems[month], ' ')) {
      if (word.starts_with(stem)) return static_cast<int>(month) + 1;
    }
  }
  return 0;
}

/// Takes "15:04:05.6 pm +01:00" off the end of `rest`. Returns false if it is no time of day.
bool take_time(std::string& rest, Timestamp& timestamp) {
  const std::size_t colon = rest.find(':');
  timestamp.clock = day - 1;
  if (colon == std::string::npos) return true;
  if (colon == 0) return false;
  const std::size_t start = rest.find_last_not_of(digits, colon - 1) + 1;
  int hour = 0, minute = 0, second = 0, used = 0;
  if (std::sscanf(rest.c_str() + start, "%2d:%2d%n:%2d%n", &hour, &minute, &used, &second, &used) <
      2) {
    return false;
  }
  std::string tail = rest.substr(start + used);
  rest.erase(start);
  if (tail.starts_with('.')) tail.erase(0, tail.find_first_not_of(digits, 1));
  std::erase_if(tail, [](char c) { return c == ' ' || c == '.' || c == ':' || (c & 0x80) != 0; });
  if (tail.starts_with("am") || tail.starts_with("pm")) {
    if (hour > 12) return false;
    hour = hour % 12 + (tail[0] == 'p' ? 12 : 0);
    tail.erase(0, 2);
  }
  if (tail == "z" || tail == "utc" || tail == "gmt") {
    timestamp.offset = 0;
  } else if ((tail.size() == 3 || tail.size() == 5) && (tail[0] == '+' || tail[0] == '-') &&
             is_digits(tail.substr(1))) {
    const int minutes = std::stoi(tail.substr(1, 2)) * 60 + std::stoi('0' + tail.substr(3));
    timestamp.offset = (tail[0] == '-' ? -60 : 60) * minutes;
  } else if (!tail.empty() && tail != "uhr" && tail != "h") {
    return false;
  }
  timestamp.clock = hour * 3600 + minute * 60 + second;
  return hour >= 0 && minute >= 0 && second >= 0 && minute < 60 && second < 61 &&
         timestamp.clock <= day;
}

struct DateParts {
  std::vector<std::string> numbers;
  int named_month = 0;
};

DateParts parts_of(const std::string& date) {
  constexpr const char* breaks = "0123456789 ,./-";
  DateParts parts;
  for (std::size_t at = 0, end = 0; at < date.size(); at = std::max(end, at + 1)) {
    const bool is_number = is_digits(date.substr(at, 1));
    end = is_number ? date.find_first_not_of(digits, at) : date.find_first_of(breaks, at);
    const std::string word = date.substr(at, end - at);
    if (is_number) parts.numbers.push_back(word);
    // The last name wins, since "mardi" and "martes" come first and look like March.
    if (const int month = month_named(word)) parts.named_month = month;
  }
  if (parts.numbers.size() == 1 && parts.numbers[0].size() == 8) {
    const std::string all = parts.numbers[0];
    parts.numbers = {all.substr(0, 4), all.substr(4, 2), all.substr(6)};
  }
  return parts;
}

/// Year, month and day, or zeros.
std::array<int, 3> read_date(const std::string& date, DateOrder order, const std::string& typed) {
  const DateParts parts = parts_of(date);
  std::vector<int> n;
  for (const std::string& number : parts.numbers)
    n.push_back(number.size() > 4 ? 0 : std::stoi(number));
  const bool year_leads = !n.empty() && parts.numbers[0].size() == 4;
  if (n.size() == 2 && parts.named_month != 0) {
    return {n[year_leads ? 0 : 1], parts.named_month, n[year_leads ? 1 : 0]};
  }
  if (n.size() != 3) return {};
  if (year_leads) return {n[0], n[1], n[2]};
  if (date.find('.') != std::string::npos || n[0] > 12 || n[0] == n[1]) return {n[2], n[1], n[0]};
  if (n[1] > 12 || order == DateOrder::month_first) return {n[2], n[0], n[1]};
  if (order == DateOrder::day_first) return {n[2], n[1], n[0]};
  throw std::invalid_argument(text("'", typed, "' could have the day or the month first. Write it ",
                                   "as 2026-11-02, or set dates = \"day-first\" or ",
                                   "\"month-first\" in course.toml."));
}

}  // namespace

std::int64_t seconds_between(const Timestamp& a, const Timestamp& b) {
  return a.clock - b.clock - (a.offset && b.offset ? *a.offset - *b.offset : 0);
}

std::string describe(const Timestamp& timestamp) {
  const std::time_t seconds = timestamp.clock;
  std::tm parts{};
  std::array<char, 32> shown{};
  std::strftime(shown.data(), shown.size(), "%Y-%m-%d %H:%M:%S", gmtime_r(&seconds, &parts));
  if (!timestamp.offset) return shown.data();
  const int minutes = std::abs(*timestamp.offset) / 60;
  return fmt::format("{}{}{:02}:{:02}", shown.data(), *timestamp.offset < 0 ? '-' : '+',
                     minutes / 60, minutes % 60);
}

Timestamp parse_timestamp(const std::string& typed, DateOrder order) {
  // Spreadsheets count days from 1899-12-30. These bounds are the years 2009 and 2099.
  if (const auto days = read_decimal(typed); days && *days > 40000 && *days < 73000) {
    const std::int64_t clock = std::llround((*days - 25569) * day);
    return {clock % day == 0 ? clock + day - 1 : clock};
  }
  std::string rest = lower_case(trim(typed));
  Timestamp timestamp;
  const bool has_good_time = take_time(rest, timestamp);
  const auto [year, month, day_of_month] = read_date(rest, order, typed);
  std::tm date{.tm_mday = day_of_month, .tm_mon = month - 1, .tm_year = year % 100 + 100};
  timestamp.clock += timegm(&date);
  const bool has_good_year = year < 100 || year / 100 == 20;
  if (!has_good_time || !has_good_year || date.tm_mday != day_of_month ||
      date.tm_mon != month - 1) {
    throw std::invalid_argument(text("'", typed, "' is not a date. Write it as 2026-11-02 23:59."));
  }
  return timestamp;
}

}  // namespace krylab
