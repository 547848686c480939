#include "instructor/exports/moodle.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "grader/system/archive.hpp"
#include "instructor/exports/feedback_page.hpp"
#include "instructor/exports/lms_scores.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

/// Moodle takes a comment as HTML, so a sign that would start a formula can be an entity. A dash is
/// too common in comments for that.
std::string comment_cell(const std::string& comment) {
  std::string html = escape_markup(comment);
  if (html.find_first_of("=+@") != 0) return html;
  return text("&#", static_cast<int>(html[0]), ';', html.substr(1));
}

}  // namespace

std::string moodle_worksheet(const Roster& worksheet, const std::vector<GradeRow>& rows) {
  const CsvTable& table = worksheet.table;
  const auto marks = by_student(rows);
  std::string sheet = byte_order_mark + csv_line(table.header.cells, table.separator);
  for (const Member& member : worksheet.members) {
    Strings cells = table.rows[member.row].cells;
    const GradeRow& row = *marks.at(comparable_id(member.who.student));
    if (row.score && row.is_for_upload) {
      // Moodle skips a grade above the maximum.
      cells[*worksheet.grade_column] =
          scaled(std::min(*row.score, row.max_score), row, worksheet.maximum);
    }
    // A comment that was typed into Moodle stays, unless adjustments.csv has one.
    if (worksheet.comment_column && !row.comment.empty())
      cells[*worksheet.comment_column] = comment_cell(row.comment);
    sheet += csv_line(cells, table.separator, {worksheet.comment_column});
  }
  return sheet;
}

void write_moodle_feedback(const fs::path& zip, const ExerciseResults& results,
                           const ClassMarks& marks) {
  FileSet files;
  const auto add = [&](const GradeRow& row) {
    if ((!row.score && !row.excused) || !is_digits(row.who.student)) return;
    std::string name = row.who.name;
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == '_' || c == '/' || c == '\\'; }, ' ');
    files[text(name, '_', row.who.student, "_assignsubmission_file_/", feedback_file)] = {
        read_file(results.folder() / results.place_of(row.key) / feedback_file)};
  };
  // In a download with teams' folders, Moodle would take a participant's number for a team's.
  if (marks.has_moodle_teams && !marks.teams.empty()) {
    std::for_each(marks.teams.begin(), marks.teams.end(), add);
  } else {
    std::for_each(marks.stored.rows.begin(), marks.stored.rows.end(), add);
  }
  write_zip(zip, files);
}

}  // namespace krylab
