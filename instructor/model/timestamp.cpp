#include "instructor/model/timestamp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>
#include <vector>

#include "common/text.hpp"
#include "instructor/model/date_words.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr std::int64_t day = 86400;

/// Takes the time of day out of the words, and then reads the rest as a date.
class TimestampReader {
 public:
  TimestampReader(const std::string& typed, DateOrder order)
      : typed_(typed), order_(order), words_(words_of(typed)) {}

  Timestamp read() {
    constexpr std::size_t most_words = 40;
    if (words_.size() > most_words) refuse();
    if (const auto hour = place_of_hour()) take_time(*hour);
    Strings rest;
    for (const Word& word : words_) rest.push_back(word.text);
    if (!rest.empty() && rest.back() == "t") rest.pop_back();  // of 2026-11-02T23:59
    const std::optional<DateWords> date = read_date_words(rest);
    if (!date) refuse("names another month in one language than in the next");
    const auto [year, month, day_of_month] = year_month_day(*date);
    std::tm parts{.tm_mday = day_of_month, .tm_mon = month - 1, .tm_year = year % 100 + 100};
    const std::int64_t midnight = timegm(&parts);
    if (parts.tm_mday != day_of_month || parts.tm_mon != month - 1) refuse();
    if (year >= 100 && year / 100 != 20) refuse();
    if (year < 20) refuse(text("would be in the year ", 2000 + year));
    return {midnight + seconds_of_day(date->is_afternoon), offset_};
  }

 private:
  [[noreturn]] void refuse(const std::string& cause = "is not a date") const {
    throw std::invalid_argument(text("'", typed_, "' ", cause, ". Write it as 2026-11-02 23:59."));
  }

  bool is_number(std::size_t k, std::size_t fewest_digits, std::size_t most_digits) const {
    return k < words_.size() && is_digits(words_[k].text) &&
           words_[k].text.size() >= fewest_digits && words_[k].text.size() <= most_digits;
  }

  std::string take(std::size_t k) {
    std::string taken = words_[k].text;
    words_.erase(words_.begin() + static_cast<std::ptrdiff_t>(k));
    return taken;
  }

  /// In 15:05 or else, after a whole date, in 15.05 or 15 h 05.
  std::optional<std::size_t> place_of_hour() const {
    std::vector<std::size_t> numbers;
    for (std::size_t k = 0; k < words_.size(); ++k) {
      if (is_number(k, 1, 2) && is_number(k + 1, 1, 2) && words_[k + 1].gap == ":") return k;
      if (is_digits(words_[k].text)) numbers.push_back(k);
    }
    if (numbers.size() < 4) return std::nullopt;
    const std::size_t hour = numbers[numbers.size() - 2], minute = numbers.back();
    const bool is_joined = minute == hour + 1 ? words_[minute].gap == "." : minute == hour + 2;
    const bool fits = is_joined && is_number(hour, 1, 2) && is_number(minute, 2, 2);
    return fits ? std::optional(hour) : std::nullopt;
  }

  void take_time(std::size_t at) {
    const auto next_is = [&](const char* list) {
      return at < words_.size() && is_one_of(words_[at].text, list);
    };
    hour_ = std::stoi(take(at));
    if (!is_number(at, 1, 2)) take(at);
    const int minute = std::stoi(take(at));
    const int second = is_number(at, 1, 2) && words_[at].gap == ":" ? std::stoi(take(at)) : 0;
    if (minute > 59 || second > 60) refuse();
    seconds_ = 60 * minute + second;
    if (is_number(at, 1, 9) && words_[at].gap == ".") take(at);
    // Moodle writes these two in every language.
    if (next_is("am|pm|a|p")) is_afternoon_ = take(at).starts_with('p');
    if (is_afternoon_ && next_is("m")) take(at);
    if (next_is("z|utc|gmt")) {
      take(at);
      offset_ = 0;
    }
    if (is_number(at, 1, 4) && is_one_of(trim(words_[at].gap), "+|-")) take_offset(at);
    // A zone's letters, such as CST, mean different offsets in different places.
    const std::string last = typed_.substr(typed_.find_last_of(" 0123456789") + 1);
    const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
    if (at < words_.size() && last.size() > 2 && std::all_of(last.begin(), last.end(), is_capital))
      refuse();
  }

  void take_offset(std::size_t at) {
    const int sign = trim(words_[at].gap) == "-" ? -1 : 1;
    const bool has_minutes = words_[at].text.size() > 2;
    const int number = std::stoi(take(at));
    int minutes = has_minutes ? number / 100 * 60 + number % 100 : number * 60;
    if (is_number(at, 2, 2) && words_[at].gap == ":") minutes += std::stoi(take(at));
    offset_ = sign * 60 * minutes;
  }

  std::int64_t seconds_of_day(std::optional<bool> is_afternoon) const {
    if (!hour_) return day - 1;
    if (is_afternoon_ && *hour_ > 12) refuse();
    if (is_afternoon_) is_afternoon = is_afternoon_;
    const int hour = is_afternoon && *hour_ <= 12 ? *hour_ % 12 + (*is_afternoon ? 12 : 0) : *hour_;
    if (3600 * hour + seconds_ > day) refuse();
    return 3600 * hour + seconds_;
  }

  std::array<int, 3> year_month_day(const DateWords& date) const {
    Strings numbers = date.numbers;
    if (numbers.size() == 1 && numbers[0].size() == 8) {
      numbers = {numbers[0].substr(0, 4), numbers[0].substr(4, 2), numbers[0].substr(6)};
    }
    std::vector<int> n;
    for (const std::string& number : numbers)
      n.push_back(number.size() > 4 ? 0 : std::stoi(number));
    const bool year_leads = !n.empty() && numbers[0].size() == 4;
    if (n.size() == 2 && date.month != 0) {
      return {n[year_leads ? 0 : 1], date.month, n[year_leads ? 1 : 0]};
    }
    if (n.size() != 3) refuse();
    if (year_leads) return {n[0], n[1], n[2]};
    const auto is_second = [&](const Word& word) { return word.text == numbers[1]; };
    const std::string gap = std::find_if(words_.begin() + 1, words_.end(), is_second)->gap;
    if (gap == "-" && n[2] < 100 && n[0] >= 20 && n[0] != n[2] && order_ == DateOrder::unknown) {
      refuse("could have the year or the day first");
    }
    if (has_day_first(n[0], n[1], gap.starts_with('.'))) return {n[2], n[1], n[0]};
    return {n[2], n[0], n[1]};
  }

  bool has_day_first(int first, int second, bool has_dots) const {
    const bool day_leads = first > 12 || (has_dots && second <= 12);
    if (first == second) return true;
    if (order_ == DateOrder::unknown) {
      if (day_leads || second > 12) return day_leads;
      refuse("could have the day or the month first, and the course file's 'dates' does not say");
    }
    if (order_ == DateOrder::day_first ? second > 12 : day_leads) {
      refuse("is not in the order that the course file's 'dates' gives");
    }
    return order_ == DateOrder::day_first;
  }

  std::string typed_;
  DateOrder order_;
  std::vector<Word> words_;
  std::optional<int> hour_;
  int seconds_ = 0;  // after the full hour
  std::optional<bool> is_afternoon_;
  std::optional<int> offset_;
};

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
  return TimestampReader(std::string(trim(typed)), order).read();
}

}  // namespace krylab
