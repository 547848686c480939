#include "instructor/exports/moodle.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "grader/system/archive.hpp"
#include "instructor/exports/feedback_page.hpp"
#include "instructor/exports/lms_scores.hpp"

namespace krylab {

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
    files[text(name, '_', id, "_assignsubmission_file_/", feedback_file)] = {
        read_file(results.folder() / results.place_of(row.submission.student) / feedback_file)};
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

}  // namespace krylab
