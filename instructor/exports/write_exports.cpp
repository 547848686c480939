#include "instructor/exports/write_exports.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "instructor/exports/answers_page.hpp"
#include "instructor/exports/canvas.hpp"
#include "instructor/exports/class_page.hpp"
#include "instructor/exports/feedback_page.hpp"
#include "instructor/exports/grade_sheets.hpp"
#include "instructor/exports/junit.hpp"
#include "instructor/exports/lookalikes.hpp"
#include "instructor/exports/moodle.hpp"
#include "instructor/gradebook/class_list.hpp"

namespace krylab {
namespace {

constexpr const char* marks_file = "marks.json";

/// Writes what the students' LMS takes, and returns the files' names.
Strings write_uploads(const ExerciseResults& results, const std::string& column,
                      ClassMarks& marks) {
  const std::optional<Roster>& roster = marks.roster;
  const auto is_from = [&](Platform platform, Roster::Kind kind) {
    return (roster && roster->kind == kind) ||
           std::any_of(marks.rows.begin(), marks.rows.end(),
                       [&](const GradeRow& row) { return row.submission.platform == platform; });
  };
  Strings files;
  const auto next = [&](const char* name) { return results.folder() / files.emplace_back(name); };
  if (roster && roster->kind == Roster::Kind::moodle) {
    write_file(next("moodle-worksheet.csv"), moodle_worksheet(*roster, marks.rows));
  } else if (is_from(Platform::moodle, Roster::Kind::moodle)) {
    marks.notices.emplace_back(
        "To upload the grades, download Moodle's grading worksheet and pass it as --roster.");
  }
  if (is_from(Platform::moodle, Roster::Kind::moodle)) {
    write_moodle_feedback(next("moodle-feedback.zip"), results, roster, marks.rows);
  }
  if (is_from(Platform::canvas, Roster::Kind::canvas)) {
    write_file(next("canvas.csv"), canvas_sheet(roster, results.exercise(), column, marks.rows));
    const bool has_gradebook = roster && roster->kind == Roster::Kind::canvas;
    if (!has_gradebook || !canvas_column(*roster, results.exercise(), column)) {
      marks.notices.emplace_back(
          "canvas.csv is for a new assignment. To fill in one that exists, pass "
          "Canvas's gradebook as --roster, and its title as --canvas-column.");
    }
  }
  return files;
}

/// Writes grades.csv and totals.csv over all the exercises in `out`, and returns their ids.
Strings write_sheets(const ProjectPaths& paths, const Course& course, const fs::path& out) {
  std::vector<GradedExercise> graded;
  Strings ids;
  for (const Exercise& exercise : all_exercises(paths)) {
    if (!fs::exists(out / exercise.id / marks_file)) continue;
    graded.push_back({exercise, read_marks(out / exercise.id / marks_file)});
    ids.push_back(exercise.id);
  }
  write_file(out / "grades.csv", grades_sheet(graded));
  write_file(out / "totals.csv", totals_sheet(graded, course));
  return ids;
}

void write_blank_adjustments(const fs::path& file, const std::vector<GradeRow>& rows) {
  std::vector<Submission> submissions;
  submissions.reserve(rows.size());
  for (const GradeRow& row : rows) submissions.push_back(row.submission);
  write_file(file, Adjustments::blank_sheet(submissions));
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
  Lookalikes lookalikes(read_text(exercise.folder / exercise.file));
  std::set<std::string> sandboxes;
  std::string suites;
  // One report at a time, so that memory does not grow with the class.
  for (GradeRow& row : marks.rows) {
    const std::string& student = row.submission.student;
    const std::optional<SubmissionReport> report = results.report_of(row.submission);
    const std::string source = results.source(student);
    write_file(folder / results.place_of(student) / feedback_file,
               feedback_page(exercise, row, report, source));
    suites += junit_suite(row.submission, report);
    if (!report) continue;
    statistics.add(student, *report);
    lookalikes.add(student, source);
    sandboxes.insert(report->sandbox);
    remark_on(*report, row.submission);
  }

  if (!fs::exists(folder / adjustments_file))
    write_blank_adjustments(folder / adjustments_file, marks.rows);
  write_file(folder / marks_file, json_text(marks.rows));
  write_file(folder / "junit.xml", junit_document(exercise.id, suites));
  write_file(folder / "answers.html", answers_page(results, marks.rows));
  Strings files = write_uploads(results, options.canvas_column, marks);
  std::vector<fs::path> uploads;
  for (const std::string& file : files) uploads.push_back(folder / file);
  files.insert(files.end(), {adjustments_file, "answers.html", "junit.xml"});

  const ClassView view{.course = course,
                       .results = results,
                       .marks = marks,
                       .statistics = statistics,
                       .lookalikes = lookalikes.groups(),
                       .exercises = write_sheets(paths, course, options.out),
                       .files = files,
                       .sandboxes = join({sandboxes.begin(), sandboxes.end()}, ", ")};
  write_file(folder / "index.html", class_page(view, "../"));
  write_file(options.out / "index.html",
             class_page(view, "", options.extra_html ? options.extra_html() : ""));
  return uploads;
}

}  // namespace krylab
