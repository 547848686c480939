#include "instructor/exports/moodle.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "grader/system/archive.hpp"
#include "instructor/exports/feedback_page.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr const char* canvas_identities =
    "student|id|sis user id|sis login id|integration id|root account|section";

std::map<std::string, const GradeRow*> by_student(const std::vector<GradeRow>& rows) {
  std::map<std::string, const GradeRow*> found;
  for (const GradeRow& row : rows) found[row.submission.student] = &row;
  return found;
}

/// `score` out of the number in `maximum`, and with that number's decimal mark.
std::string scaled(double score, const GradeRow& row, const std::string& maximum) {
  const double most = read_decimal(maximum).value_or(0);
  const bool can_scale = most > 0 && row.max_score > 0;
  std::string number = fmt::format("{:.2f}", can_scale ? score * most / row.max_score : score);
  if (maximum.find(',') != std::string::npos) std::replace(number.begin(), number.end(), '.', ',');
  return number;
}

std::string canvas_grade(const GradeRow& row, const std::string& maximum,
                         const std::string& before) {
  return row.excused ? "EX" : row.score ? scaled(*row.score, row, maximum) : before;
}

/// Assignments are titled "Name (id)".
bool is_assignment(const std::string& title) {
  const std::size_t open = title.rfind('(');
  return open != std::string::npos && title.ends_with(')') &&
         is_digits(title.substr(open + 1, title.size() - open - 2));
}

std::string fresh_canvas_sheet(const std::string& title, const std::vector<GradeRow>& rows) {
  std::string sheet =
      csv_line({"Student", "ID", "SIS User ID", "SIS Login ID", "Section", title}) +
      csv_line({"Points Possible", "", "", "", "", points_text(rows.at(0).max_score)});
  for (const GradeRow& row : rows) {
    sheet += csv_line(
        {row.submission.name, row.submission.student, "", "", "", canvas_grade(row, "", "")});
  }
  return sheet;
}

}  // namespace

std::string moodle_worksheet(const Roster& worksheet, const std::vector<GradeRow>& rows) {
  const CsvTable& table = worksheet.table;
  const auto marks = by_student(rows);
  const auto comments =
      table.column("feedback comments|feedback als kommentar|feedback par commentaires");
  std::string sheet = byte_order_mark + csv_line(table.header.cells, table.separator);
  for (const Roster::Member& member : worksheet.members) {
    const CsvTable::Row& line = table.rows[member.row];
    Strings cells = line.cells;
    const GradeRow& row = *marks.at(member.student);
    if (row.score) {
      // Moodle skips a grade above the maximum.
      cells[worksheet.grade_column] =
          scaled(std::min(*row.score, row.max_score), row, line.at(worksheet.maximum_column));
    }
    // A comment that was typed into Moodle stays, unless adjustments.csv has one.
    if (comments && !row.comment.empty()) cells[*comments] = escape_markup(row.comment);
    sheet += csv_line(cells, table.separator);
  }
  return sheet;
}

void write_moodle_feedback(const fs::path& zip, const ExerciseResults& results,
                           const std::optional<Roster>& roster, const std::vector<GradeRow>& rows) {
  FileSet files;
  const auto add = [&](std::string name, const std::string& id, const GradeRow& row) {
    if (!row.score && !row.excused) return;
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == '_' || c == '/' || c == '\\'; }, ' ');
    files[text(name, '_', id, "_assignsubmission_file_/", feedback_file)] = {read_file(
        results.folder() / ExerciseResults::place_of(row.submission.student) / feedback_file)};
  };
  if (roster && roster->kind == Roster::Kind::moodle) {
    const auto marks = by_student(rows);
    for (const Roster::Member& member : roster->members)
      add(member.name, member.id, *marks.at(member.student));
  } else {
    for (const GradeRow& row : rows) add(row.submission.name, row.submission.student, row);
  }
  write_zip(zip, files);
}

std::optional<std::size_t> canvas_column(const Roster& gradebook, const Exercise& exercise,
                                         const std::string& title) {
  const CsvTable& table = gradebook.table;
  Strings all, fitting;
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < table.header.cells.size(); ++k) {
    const std::string name = table.header.at(k);
    if (!is_assignment(name)) continue;
    all.push_back(name);
    const auto holds = [&](const std::string& part) {
      return comparable(name).find(comparable(part)) != std::string::npos;
    };
    if (title.empty() ? !holds(exercise.id) && !holds(exercise.title) : !holds(title)) continue;
    fitting.push_back(name);
    found = k;
  }
  if (fitting.size() == 1 || (fitting.empty() && title.empty())) return found;
  table.refuse(table.header, text(counted(fitting.size(), "assignment"), " could be ",
                                  title.empty() ? exercise.id : title,
                                  ". Choose one with --canvas-column: ", join(all, "; ")));
}

std::string canvas_sheet(const std::optional<Roster>& roster, const Exercise& exercise,
                         const std::string& title, const std::vector<GradeRow>& rows) {
  if (!roster || roster->kind != Roster::Kind::canvas) {
    return fresh_canvas_sheet(title.empty() ? exercise.id : title, rows);
  }
  const CsvTable& table = roster->table;
  const auto column = canvas_column(*roster, exercise, title);
  std::vector<std::size_t> identities;
  for (std::size_t k = 0; k < table.header.cells.size(); ++k) {
    if (is_one_of(comparable(table.header.cells[k]), canvas_identities)) identities.push_back(k);
  }
  const auto line = [&](const CsvTable::Row& row, const std::string& last) {
    Strings cells;
    for (const std::size_t k : identities) cells.push_back(row.cells[k]);
    cells.push_back(last);
    return csv_line(cells, table.separator);
  };
  std::string sheet = line(table.header, column ? table.header.at(column) : exercise.id);
  std::string maximum;
  for (const CsvTable::Row& row : table.rows) {
    if (comparable(row.at(table.column("student"))) != "points possible") continue;
    maximum = column ? row.at(column) : points_text(rows.at(0).max_score);
    sheet += line(row, maximum);
  }
  const auto marks = by_student(rows);
  for (const Roster::Member& member : roster->members) {
    const CsvTable::Row& row = table.rows[member.row];
    sheet += line(row, canvas_grade(*marks.at(member.student), maximum, row.at(column)));
  }
  return sheet;
}

}  // namespace krylab
