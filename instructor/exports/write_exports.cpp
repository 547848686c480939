#include "instructor/exports/write_exports.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "instructor/exports/class_page.hpp"
#include "instructor/exports/feedback_page.hpp"
#include "instructor/exports/grade_sheets.hpp"
#include "instructor/exports/junit.hpp"
#include "instructor/exports/moodle.hpp"
#include "instructor/gradebook/class_list.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr const char* marks_file = "marks.json";

std::vector<Submission> with_gaps(std::vector<Submission> stored,
                                  const std::vector<Submission>& gaps) {
  std::map<std::string, Submission> all;
  for (const Submission& gap : gaps) all.emplace(gap.student, gap);
  for (const Submission& submission : stored) all.emplace(submission.student, submission);
  stored.clear();
  for (auto& [student, submission] : all) stored.push_back(std::move(submission));
  return stored;
}

/// Writes what the students' LMS takes, and returns the files' names.
Strings write_uploads(const ExerciseResults& results, const ClassList& people,
                      const std::string& column, GradingSummary& outcome) {
  const std::optional<Roster>& roster = people.roster();
  const auto is_from = [&](Platform platform, Roster::Kind kind) {
    return (roster && roster->kind == kind) ||
           std::any_of(outcome.rows.begin(), outcome.rows.end(),
                       [&](const GradeRow& row) { return row.submission.platform == platform; });
  };
  Strings files;
  const auto next = [&](const char* name) { return results.folder() / files.emplace_back(name); };
  if (roster && roster->kind == Roster::Kind::moodle) {
    write_file(next("moodle-worksheet.csv"), moodle_worksheet(*roster, outcome.rows));
  } else if (is_from(Platform::moodle, Roster::Kind::moodle)) {
    outcome.notices.emplace_back(
        "To upload the grades, download Moodle's grading worksheet and pass it as --roster.");
  }
  if (is_from(Platform::moodle, Roster::Kind::moodle)) {
    write_moodle_feedback(next("moodle-feedback.zip"), results, roster, outcome.rows);
  }
  if (is_from(Platform::canvas, Roster::Kind::canvas)) {
    write_file(next("canvas.csv"), canvas_sheet(roster, results.exercise(), column, outcome.rows));
    const bool has_gradebook = roster && roster->kind == Roster::Kind::canvas;
    if (!has_gradebook || !canvas_column(*roster, results.exercise(), column)) {
      outcome.notices.emplace_back(
          "canvas.csv is for a new assignment. To fill in one that exists, pass "
          "Canvas's gradebook as --roster, and its title as --canvas-column.");
    }
  }
  for (const std::string& file : files) outcome.uploads.push_back(results.folder() / file);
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

void notice_open_work(const ExerciseResults& results, const GradingPolicy& policy,
                      GradingSummary& outcome) {
  std::size_t unmarked = 0;
  bool any_time = false;
  Strings absent;
  for (const GradeRow& row : outcome.rows) {
    const bool is_open = !row.written && !row.overridden && !row.excused;
    if (is_open && !results.answers(row.submission.student).empty()) ++unmarked;
    any_time |= row.submission.submitted.has_value();
    if (is_open && row.submission.is_empty) absent.push_back(label_of(row.submission));
  }
  if (!absent.empty())
    outcome.notices.push_back("Nothing was handed in by " + join(absent, ", ") + '.');
  if (unmarked > 0 && policy.written_points > 0) {
    outcome.notices.push_back(text("The written answers of ", counted(unmarked, "student"),
                                   " have no mark yet. They are in answers.html."));
  }
  if (policy.deadline && !any_time) {
    outcome.notices.emplace_back(
        "There is a deadline, but no time of submission is known, so nobody counts as late.");
  }
}

}  // namespace

GradingSummary publish(const ProjectPaths& paths, const Course& course,
                       const ExerciseResults& results, const GradeRequest& request,
                       std::vector<std::string> notices, const std::vector<Submission>& gaps) {
  const Exercise& exercise = results.exercise();
  const ClassList people(results, course, with_gaps(results.submissions(), gaps));
  GradingSummary outcome{.notices = std::move(notices)};
  outcome.notices.insert(outcome.notices.end(), people.notices().begin(), people.notices().end());
  ClassStatistics statistics(read_text(exercise.folder / exercise.file));
  std::string suites;
  std::set<std::string> sandboxes;
  std::vector<Submission> named;
  for (const Submission& submission : people.everyone()) {
    const std::string& student = submission.student;
    const auto report =
        submission.status == SubmissionStatus::graded ? results.load(student).report : std::nullopt;
    const std::string source = results.source(student);
    GradeRow& row = outcome.rows.emplace_back(people.row_of(
        submission, report ? std::optional(report->score) : std::nullopt, outcome.notices));
    write_file(results.folder() / ExerciseResults::place_of(student) / feedback_file,
               feedback_page(exercise, row, report, source));
    suites += junit_suite(submission, report);
    named.push_back(row.submission);
    if (submission.status == SubmissionStatus::fault) ++outcome.faults;
    if (!report) continue;
    statistics.add(student, *report, source);
    sandboxes.insert(report->sandbox);
    const auto started = [](const TaskReport& task) { return task.started; };
    if (!report->compiled) {
      row.submission.remarks.emplace_back("Did not compile.");
    } else if (std::none_of(report->tasks.begin(), report->tasks.end(), started)) {
      row.submission.remarks.emplace_back("Started no task.");
    }
  }
  notice_open_work(results, course.policies.at(exercise.id), outcome);

  if (!fs::exists(results.folder() / adjustments_file)) {
    write_file(results.folder() / adjustments_file, Adjustments::blank_sheet(named));
  }
  write_file(results.folder() / marks_file, json_text(outcome.rows));
  write_file(results.folder() / "junit.xml", junit_document(exercise.id, suites));
  write_file(results.folder() / "answers.html", answers_page(results, outcome.rows));
  Strings files = write_uploads(results, people, request.canvas_column, outcome);
  files.insert(files.end(), {adjustments_file, "answers.html", "junit.xml"});

  const ClassView view{course,          exercise,
                       outcome.rows,    statistics,
                       outcome.notices, write_sheets(paths, course, request.out),
                       files,           join({sandboxes.begin(), sandboxes.end()}, ", ")};
  write_file(results.folder() / "index.html", class_page(view, "../"));
  write_file(request.out / "index.html",
             class_page(view, "", request.sections ? request.sections(results, outcome.rows) : ""));
  return outcome;
}

}  // namespace krylab
