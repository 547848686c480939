#include "instructor/exports/write_exports.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "common/files.hpp"
#include "common/text.hpp"
#include "instructor/exports/canvas.hpp"
#include "instructor/exports/class_page.hpp"
#include "instructor/exports/feedback_page.hpp"
#include "instructor/exports/grade_sheets.hpp"
#include "instructor/exports/junit.hpp"
#include "instructor/exports/marking_page.hpp"
#include "instructor/exports/moodle.hpp"
#include "instructor/exports/own_speed.hpp"
#include "instructor/exports/similar_page.hpp"

namespace krylab {
namespace {

/// Writes what the students' LMS takes, and returns the files' names.
Strings write_uploads(const ExerciseResults& results, const std::string& column,
                      ClassMarks& marks) {
  const std::vector<GradeRow>& rows = marks.stored.rows;
  const Roster::Kind kind = marks.roster ? marks.roster->kind : Roster::Kind::plain;
  const auto is_from = [&](Platform platform) {
    return std::any_of(rows.begin(), rows.end(),
                       [&](const GradeRow& row) { return row.submission.platform == platform; });
  };
  const auto is_anonymous = [](const GradeRow& row) { return row.submission.is_anonymous(); };
  Strings files;
  const auto next = [&](const char* name) { return results.folder() / files.emplace_back(name); };
  if (kind == Roster::Kind::moodle) {
    write_file(next("moodle-worksheet.csv"), moodle_worksheet(*marks.roster, rows));
  } else if (is_from(Platform::moodle)) {
    marks.notices.emplace_back(
        "To upload the grades, download Moodle's grading worksheet and pass it as --roster.");
  }
  if (kind == Roster::Kind::moodle || is_from(Platform::moodle)) {
    write_moodle_feedback(next("moodle-feedback.zip"), results, marks);
  }
  if (kind != Roster::Kind::canvas && std::any_of(rows.begin(), rows.end(), is_anonymous)) {
    marks.notices.emplace_back(
        "There is nothing to upload, because Canvas cannot import anonymous ids. Enter the marks "
        "in SpeedGrader, or download again once Canvas shows the names.");
  } else if (kind == Roster::Kind::canvas || is_from(Platform::canvas)) {
    write_file(next("canvas.csv"),
               canvas_sheet(marks, column.empty() ? results.exercise().id : column));
    if (kind != Roster::Kind::canvas || !marks.roster->grade_column) {
      marks.notices.emplace_back(
          "canvas.csv is for a new assignment. To fill in one that exists, pass "
          "Canvas's gradebook as --roster, and its title as --canvas-column.");
    }
  }
  // One that is left over would have marks that no longer hold.
  for (const char* name : {"moodle-worksheet.csv", "moodle-feedback.zip", "canvas.csv"}) {
    if (std::count(files.begin(), files.end(), name) == 0) fs::remove(results.folder() / name);
  }
  return files;
}

void remark_on(const SubmissionReport& report, Submission& submission) {
  const auto started = [](const TaskReport& task) { return task.started; };
  if (!report.compiled) {
    submission.remarks.emplace_back("Did not compile.");
  } else if (std::none_of(report.tasks.begin(), report.tasks.end(), started)) {
    submission.remarks.emplace_back("Started no task.");
  }
}

}  // namespace

std::vector<fs::path> write_exports(const ProjectPaths& paths, const Course& course,
                                    const ExerciseResults& results, ClassMarks& marks,
                                    const ExportOptions& options) {
  const Exercise& exercise = results.exercise();
  const fs::path& folder = results.folder();
  ClassStatistics statistics;
  const ClassSpeed speed(results, marks.works());
  const OwnSpeed own_speed(speed);
  std::set<std::string> sandboxes;
  std::string suites;
  // One report at a time, so that memory does not grow with the class. A team's page comes first,
  // since a member whose id the work bears has theirs in the same place.
  for (std::vector<GradeRow>* rows : {&marks.teams, &marks.stored.rows}) {
    for (GradeRow& row : *rows) {
      const std::optional<SubmissionReport> report = results.report_of(row.submission);
      const std::string& work = row.submission.student;
      write_file(folder / results.place_of(row.key) / feedback_file,
                 feedback_page(exercise, row,
                               {report, results.source(work), marks.written.of(work),
                                own_speed.html_for(work)}));
      if (rows != &marks.teams) suites += junit_suite(row.key, row.submission, report);
      if (report) remark_on(*report, row.submission);
      if (!report || (rows != &marks.teams && !row.team.empty())) continue;
      statistics.add(row.key, *report);
      sandboxes.insert(report->sandbox);
    }
  }

  write_file(folder / "junit.xml", junit_document(exercise.id, std::exchange(suites, {})));
  write_file(folder / marking_file, marking_page(results, marks));
  Strings files = write_uploads(results, options.canvas_column, marks);
  std::vector<fs::path> uploads;
  for (const std::string& file : files) uploads.push_back(folder / file);
  files.insert(files.end(), {adjustments_file, marking_file, "junit.xml"});
  const Strings exercises =
      write_sheets(paths, course, options.out, {exercise, marks.stored}, marks.notices);
  const SpeedSection figures(results, speed, marks.notices);

  const ClassView view{.course = course,
                       .results = results,
                       .marks = marks,
                       .statistics = statistics,
                       .speed = figures,
                       .similar = find_similar_work(results, marks),
                       .exercises = exercises,
                       .files = files,
                       .sandboxes = join({sandboxes.begin(), sandboxes.end()}, ", ")};
  write_file(folder / similar_file, similar_page(results, view.similar));
  write_file(folder / "index.html", class_page(view, "../"));
  write_file(options.out / "index.html",
             class_page(view, "", options.extra_html ? options.extra_html() : ""));
  return uploads;
}

}  // namespace krylab
