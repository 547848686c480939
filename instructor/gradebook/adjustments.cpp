#include "instructor/gradebook/adjustments.hpp"

#include <algorithm>

#include "common/text.hpp"
#include "instructor/gradebook/roster.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr const char* decisions = "written|override|extension|submitted|file|comment";
constexpr double most_extra_days = 366;

/// A column that is not understood may be a misspelt one, unless it is empty or marked as private.
std::vector<std::string> unknown_columns(const CsvTable& table) {
  std::vector<std::string> notices;
  for (std::size_t k = 0; k < table.header.cells.size(); ++k) {
    const std::string name = comparable(table.header.cells[k]);
    const bool is_known = is_one_of(name, decisions) || name == "student";
    if (is_known && table.column(name) != k)
      table.refuse(table.header, name + " heads two columns.");
    if (is_known || is_one_of(name, "name|email|notes") || name.starts_with('#')) continue;
    for (const CsvTable::Row& row : table.rows) {
      if (row.at(k).empty()) continue;
      notices.push_back(
          "Ignored in adjustments.csv: " + unknown_name("column", name, split(decisions, '|')) +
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

void read_extension(const std::string& typed, DateOrder dates, Adjustment& adjustment) {
  std::string number = lower_case(typed);
  for (const std::string unit : {"days", "day", "d"}) {
    if (number.ends_with(unit)) number.erase(number.size() - unit.size());
  }
  if (const auto days = read_decimal(number); days >= 0.0 && days <= most_extra_days) {
    adjustment.extra_days = *days;
  } else {
    adjustment.deadline = parse_timestamp(typed, dates);
  }
}

Adjustment read_row(const CsvTable& table, const CsvTable::Row& row, const GradingPolicy& policy,
                    DateOrder dates) {
  const auto cell = [&](const char* name) { return row.at(table.column(name)); };
  Adjustment adjustment{.written = marks("written", cell("written")),
                        .excused = is_one_of(lower_case(cell("override")), "ex|excused"),
                        .file = cell("file"),
                        .comment = cell("comment")};
  if (adjustment.written > policy.written_points) {
    throw std::invalid_argument(
        text("written: ", cell("written"), " is more than the ", policy.written_points,
             " that written_points in course.toml allows for this exercise. If the course has a "
             "file of its own, name it with --course."));
  }
  if (!adjustment.excused) adjustment.score = marks("override", cell("override"));
  if (!cell("extension").empty()) read_extension(cell("extension"), dates, adjustment);
  if (!cell("submitted").empty()) adjustment.submitted = parse_timestamp(cell("submitted"), dates);
  return adjustment;
}

}  // namespace

Adjustments::Adjustments(const fs::path& file, const GradingPolicy& policy, DateOrder dates) {
  if (!fs::exists(file)) return;
  table_ = read_table(file, "student");
  notices_ = unknown_columns(table_);
  std::vector<std::optional<std::size_t>> columns;
  for (const std::string& name : split(decisions, '|')) columns.push_back(table_.column(name));
  for (const CsvTable::Row& row : table_.rows) {
    if (std::all_of(columns.begin(), columns.end(), [&](auto k) { return row.at(k).empty(); }))
      continue;
    Line line{row, row.at(table_.column("student"))};
    try {
      line.adjustment = read_row(table_, row, policy, dates);
    } catch (const std::invalid_argument& error) {
      table_.refuse(row, error.what());
    }
    const auto [earlier, is_new] = lines_.emplace(comparable_id(line.student), line);
    if (!is_new) {
      table_.refuse(row, text(line.student, " is adjusted in line ", earlier->second.row.line,
                              " too. Keep one row."));
    }
  }
}

Adjustment Adjustments::of(const std::string& student) const {
  const auto line = lines_.find(comparable_id(student));
  return line == lines_.end() ? Adjustment() : line->second.adjustment;
}

void Adjustments::require_known(const std::vector<std::string>& students) const {
  std::map<std::string, int> bearers;
  for (const std::string& student : students) ++bearers[comparable_id(student)];
  for (const auto& [id, line] : lines_) {
    if (bearers[id] == 1) continue;
    table_.refuse(line.row,
                  bearers[id] == 0
                      ? text("there is no student '", line.student, "'. Use the ids of grades.csv.")
                      : text("'", line.student, "' fits several students. Rename their folders."));
  }
}

std::string Adjustments::blank_sheet(const std::vector<Submission>& submissions) {
  const std::vector<std::string> header = split(text("student|name|", decisions), '|');
  std::string sheet = byte_order_mark + csv_line(header);
  for (const Submission& submission : submissions) {
    std::vector<std::string> cells{submission.student, submission.name};
    cells.resize(header.size());
    sheet += csv_line(cells);
  }
  return sheet;
}

}  // namespace krylab
