#include "instructor/exports/canvas.hpp"

#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "instructor/exports/lms_scores.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr const char* canvas_identities =
    "student|id|sis user id|sis login id|integration id|root account|section";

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
