#include "instructor/gradebook/adjustments.hpp"

#include <cmath>
#include <cstdlib>
#include <utility>

#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr const char* decision_columns = "written|override|extension|submitted|file|comment";
constexpr double most_extra_days = 366;

/// A column that is not understood may be a misspelt one, unless it is empty or marked as private.
std::vector<std::string> unknown_columns(const CsvTable& table) {
  std::vector<std::string> notices;
  for (std::size_t k = 0; k < table.header.cells.size(); ++k) {
    const std::string name = comparable(table.header.cells[k]);
    const bool is_known = is_one_of(name, decision_columns) || name == "student";
    if (is_known && table.column(name) != k)
      table.refuse(table.header, name + " heads two columns.");
    if (is_known || is_one_of(name, "name|email|notes") || name.starts_with('#')) continue;
    for (const CsvTable::Row& row : table.rows) {
      if (row.at(k).empty()) continue;
      notices.push_back("Ignored in adjustments.csv: " +
                        unknown_name("column", name, split(decision_columns, '|')) +
                        " Start the name of a column of your own with #.");
      break;
    }
  }
  return notices;
}

std::optional<double> marks(const std::string& column, const std::string& typed) {
  if (typed.empty()) return std::nullopt;
  if (const auto value = read_decimal(typed); value >= 0.0 && value <= 1e6) return value;
  throw std::invalid_argument(
      text(column, ": '", typed, "' is not a number of points, such as 2.5."));
}

/// A year of two digits is easily taken for the day, and then the date is far from the deadline.
Timestamp read_time(const std::string& typed, const GradingPolicy& policy, DateOrder dates) {
  constexpr std::int64_t far = std::int64_t{300} * 86400;
  const Timestamp time = parse_timestamp(typed, dates);
  const bool is_far = policy.deadline && std::abs(seconds_between(time, *policy.deadline)) > far;
  if (!is_far || typed.find(describe(time).substr(0, 4)) != std::string::npos) return time;
  throw std::invalid_argument(
      text("'", typed, "' would be ", describe(time),
           ", which is far from the deadline. Write it as 2026-11-02 23:59."));
}

void read_extension(const std::string& typed, const GradingPolicy& policy, DateOrder dates,
                    Adjustment& adjustment) {
  std::string number = lower_case(typed);
  for (const std::string unit : {"days", "day", "d"}) {
    if (number.ends_with(unit)) number.erase(number.size() - unit.size());
  }
  if (const auto days = read_decimal(number); days >= 0.0 && days <= most_extra_days) {
    const std::size_t point = number.find('.');
    const bool has_month =
        point != number.npos && number.size() == point + 3 && number.substr(point + 1) <= "12";
    if (has_month && *days > 1 && *days != std::floor(*days) && number == typed) {
      throw std::invalid_argument(
          text("extension: '", typed,
               "' could be a date or a number of days. Add the year, or the word days."));
    }
    adjustment.extra_days = *days;
    return;
  }
  adjustment.deadline = read_time(typed, policy, dates);
  if (policy.deadline && seconds_between(*adjustment.deadline, *policy.deadline) < 0) {
    throw std::invalid_argument(text("extension: ", describe(*adjustment.deadline),
                                     " is before the deadline, which is ",
                                     describe(*policy.deadline), '.'));
  }
}

Adjustment adjustment_from(const Decisions& typed, const GradingPolicy& policy, DateOrder dates) {
  const auto cell = [&](const char* name) { return typed_in(typed, name); };
  Adjustment adjustment{.written = marks("written", cell("written")),
                        .excused = is_one_of(lower_case(cell("override")), "ex|excused"),
                        .comment = cell("comment"),
                        .typed = typed};
  if (adjustment.written > policy.written_points) {
    throw std::invalid_argument(
        text("written: ", cell("written"), " is more than the ", policy.written_points,
             " that written_points in course.toml allows for this exercise. If the course has a "
             "file of its own, name it with --course."));
  }
  if (comparable(cell("override")).starts_with('+')) {
    throw std::invalid_argument(text(
        "override: '", cell("override"),
        "' looks like points to add, but an override replaces the score. Write the whole score."));
  }
  if (!adjustment.excused) adjustment.score = marks("override", cell("override"));
  if (typed.contains("extension")) read_extension(cell("extension"), policy, dates, adjustment);
  if (typed.contains("submitted"))
    adjustment.submitted = read_time(cell("submitted"), policy, dates);
  return adjustment;
}

}  // namespace

std::string typed_in(const Decisions& decisions, const std::string& column) {
  return decisions.contains(column) ? decisions.at(column) : "";
}

Adjustments::Adjustments(const fs::path& file, const GradingPolicy& policy, DateOrder dates)
    : policy_(policy), dates_(dates) {
  if (!fs::exists(file)) return;
  table_ = read_table(file, "student");
  notices_ = unknown_columns(table_);
  std::map<std::string, std::optional<std::size_t>> columns;
  for (const std::string& name : split(decision_columns, '|')) columns[name] = table_.column(name);
  const auto student = table_.column("student"), person = table_.column("name");
  for (const CsvTable::Row& row : table_.rows) {
    Line line{{row.line}, {row.at(student), row.at(person)}};
    for (const auto& [name, column] : columns) {
      if (!row.at(column).empty()) line.typed[name] = row.at(column);
    }
    if (line.typed.empty()) continue;
    try {
      adjustment_from(line.typed, policy, dates);
    } catch (const std::invalid_argument& error) {
      table_.refuse(row, error.what());
    }
    add(line.who.student, line);
    if (line.typed.contains("file")) files_[letters_of(line.who.student)] = line.typed.at("file");
  }
}

void Adjustments::add(const std::string& key, const Line& line) {
  const auto [other, is_new] = lines_.emplace(comparable_id(key), line);
  if (is_new) return;
  table_.refuse(line.row, text(line.who.student, " is adjusted in line ", other->second.row.line,
                               " too. Keep one row."));
}

void Adjustments::assign(const std::function<Strings(const Who&)>& find) {
  for (const auto& [id, line] : std::exchange(lines_, {})) {
    const Strings keys = find(line.who);
    if (keys.size() != 1) {
      table_.refuse(line.row,
                    keys.empty()
                        ? text("there is no student '", line.who.student,
                               "'. Use an id or a team of grades.csv, or an email address.")
                        : text("this row could be about any of: ", join(keys, ", "),
                               ". Look at its id and its name."));
    }
    add(keys[0], line);
  }
}

Adjustment Adjustments::of(const std::string& student, const std::string& team) const {
  Decisions typed;
  for (const std::string& key : {student, team}) {
    const auto line = lines_.find(comparable_id(key));
    if (line != lines_.end()) typed.insert(line->second.typed.begin(), line->second.typed.end());
  }
  return adjustment_from(typed, policy_, dates_);
}

std::string Adjustments::file_for(const Submission& work) const {
  const Decisions own = of(work.student).typed;
  if (own.contains("file")) return own.at("file");
  const auto teams = files_.find(letters_of(work.name));
  return teams == files_.end() ? "" : teams->second;
}

std::string Adjustments::blank_sheet(const std::vector<Who>& rows) {
  const std::vector<std::string> header = split(text("student|name|", decision_columns), '|');
  std::string sheet = byte_order_mark + csv_line(header);
  for (const Who& who : rows) {
    std::vector<std::string> cells{who.student, who.name};
    cells.resize(header.size());
    sheet += csv_line(cells);
  }
  return sheet;
}

}  // namespace krylab
