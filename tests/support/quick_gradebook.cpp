#include "tests/support/quick_gradebook.hpp"

#include "instructor/gradebook/csv_table.hpp"

namespace krylab::testing {

const Judge& judge_by_first_number() {
  static const Judge judge{"quick", "no seed", [] {},
                           [](const std::string& source) {
                             return SubmissionReport{.compiled = true,
                                                     .score = std::strtod(source.c_str(), nullptr),
                                                     .max_score = 20};
                           }};
  return judge;
}

std::string worksheet_header(bool with_groups) {
  return text("Identifier,Full name,Email address,Status,", with_groups ? "Group," : "",
              "Grade,Maximum Grade,Grade can be changed,Last modified (submission),Last modified "
              "(grade),Feedback comments\n");
}

fs::path QuickGradebook::file(const std::string& name, const std::string& content) const {
  write_file(scratch_ / name, content);
  return scratch_ / name;
}

void QuickGradebook::ask_four_questions() const {
  file("out/02-cg/written/sheet.md",
       "## Questions\n1. CG beats the bound. Why?\n2. How?\n3. When?\n4. Where?\n");
}

void QuickGradebook::grade(const Files& download, const std::string& roster, GradeRequest request) {
  request.input = file(text("download-", ++downloads_, ".zip"), zipped(download));
  if (!roster.empty()) request.marking.roster = file("roster.csv", roster);
  run(request);
}

void QuickGradebook::run(GradeRequest request) {
  if (request.exercise.empty()) request.exercise = "cg";
  request.out = scratch_ / "out";
  request.command = "grade";
  changes.clear();
  request.announce = [this](const Exercise&, const ClassMarks& marks) {
    for (const Change& change : marks.changes)
      changes += text(change.who.student, ": ", from_to(change), ". ", change.reason, '\n');
  };
  notices = join(grade_class(paths(), request, &judge_by_first_number()).notices, "\n");
}

std::string QuickGradebook::scores(const std::string& exercise) const {
  const CsvTable table = read_table(scratch_ / "out/grades.csv", "student");
  Strings all;
  for (const CsvTable::Row& row : table.rows) {
    if (row.at(table.column("exercise")) != exercise) continue;
    all.push_back(
        row.at(0) + '=' +
        (row.at(table.column("status")) == "excused" ? "EX" : row.at(table.column("score"))));
  }
  return join(all, " ");
}

}  // namespace krylab::testing
