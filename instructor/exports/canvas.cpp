#include "instructor/exports/canvas.hpp"

#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "instructor/exports/lms_scores.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr const char* canvas_identities =
    "student|lastname|firstname|id|sis user id|sis login id|integration id|root account|section";

std::string canvas_grade(const GradeRow& row, const std::string& maximum,
                         const std::string& before) {
  if (!row.is_for_upload) return before;
  return row.excused ? "EX" : row.score ? scaled(*row.score, row, maximum) : before;
}

std::string fresh_canvas_sheet(const std::string& title, const std::vector<GradeRow>& rows) {
  std::string sheet =
      csv_line({"Student", "ID", "SIS User ID", "SIS Login ID", "Section", title}) +
      csv_line({"Points Possible", "", "", "", "", points_text(rows.at(0).max_score)});
  for (const GradeRow& row : rows) {
    sheet += csv_line({row.who.name, row.who.student, "", "", "", canvas_grade(row, "", "")});
  }
  return sheet;
}

}  // namespace

std::string canvas_sheet(const ClassMarks& marks, const std::string& title) {
  const std::vector<GradeRow>& rows = marks.stored.rows;
  if (!marks.roster || marks.roster->kind != Roster::Kind::canvas)
    return fresh_canvas_sheet(title, rows);
  const Roster& roster = *marks.roster;
  const CsvTable& table = roster.table;
  std::vector<std::size_t> identities;
  for (std::size_t k = 0; k < table.header.cells.size(); ++k) {
    if (is_one_of(comparable(table.header.cells[k]), canvas_identities)) identities.push_back(k);
  }
  const auto line = [&](const CsvTable::Row& row, const std::string& last) {
    Strings cells;
    for (const std::size_t k : identities) cells.push_back(row.cells[k]);
    cells.push_back(last);
    return csv_line(cells, table.separator,
                    {read_decimal(last) ? std::optional(identities.size()) : std::nullopt});
  };
  std::string sheet =
      line(table.header, roster.grade_column ? table.header.at(roster.grade_column) : title);
  if (roster.maximum_row) {
    sheet += line(table.rows[*roster.maximum_row],
                  roster.grade_column ? roster.maximum : points_text(rows.at(0).max_score));
  }
  const auto by_id = by_student(rows);
  for (const Member& member : roster.members) {
    const GradeRow& row = *by_id.at(comparable_id(member.who.student));
    sheet += line(table.rows[member.row], canvas_grade(row, roster.maximum, member.mark));
  }
  return sheet;
}

}  // namespace krylab
