#include "grader/instructor/exports/publish.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/instructor/exports/class_page.hpp"
#include "grader/instructor/exports/feedback_page.hpp"
#include "grader/instructor/exports/junit.hpp"
#include "grader/instructor/exports/lms.hpp"
#include "grader/instructor/exports/sheets.hpp"
#include "grader/instructor/gradebook/register.hpp"
#include "grader/instructor/words.hpp"

namespace krylab {
namespace {

using Words = std::vector<std::string>;

constexpr const char* marks_file = "marks.json";

std::vector<HandIn> with_gaps(std::vector<HandIn> stored, const std::vector<HandIn>& gaps) {
  std::map<std::string, HandIn> all;
  for (const HandIn& gap : gaps) all.emplace(gap.student, gap);
  for (const HandIn& submission : stored) all.emplace(submission.student, submission);
  stored.clear();
  for (auto& [student, submission] : all) stored.push_back(std::move(submission));
  return stored;
}

/// Writes what the students' LMS takes, and returns the files' names.
Words write_uploads(const Book& book, const Register& people, const std::string& column,
                    GradeOutcome& outcome) {
  const std::optional<Roster>& roster = people.roster();
  const auto is_from = [&](Platform platform, Roster::Kind kind) {
    return (roster && roster->kind == kind) ||
           std::any_of(outcome.rows.begin(), outcome.rows.end(),
                       [&](const GradeRow& row) { return row.submission.platform == platform; });
  };
  Words files;
  const auto next = [&](const char* name) { return book.folder() / files.emplace_back(name); };
  if (roster && roster->kind == Roster::Kind::moodle) {
    write_file(next("moodle-worksheet.csv"), moodle_worksheet(*roster, outcome.rows));
  } else if (is_from(Platform::moodle, Roster::Kind::moodle)) {
    outcome.notices.emplace_back(
        "To upload the grades, download Moodle's grading worksheet and pass it as --roster.");
  }
  if (is_from(Platform::moodle, Roster::Kind::moodle)) {
    write_moodle_feedback(next("moodle-feedback.zip"), book, roster, outcome.rows);
  }
  if (is_from(Platform::canvas, Roster::Kind::canvas)) {
    write_file(next("canvas.csv"), canvas_sheet(roster, book.exercise(), column, outcome.rows));
    const bool has_gradebook = roster && roster->kind == Roster::Kind::canvas;
    if (!has_gradebook || !canvas_column(*roster, book.exercise(), column)) {
      outcome.notices.emplace_back(
          "canvas.csv is for a new assignment. To fill in one that exists, pass "
          "Canvas's gradebook as --roster, and its title as --canvas-column.");
    }
  }
  for (const std::string& file : files) outcome.uploads.push_back(book.folder() / file);
  return files;
}

/// Writes grades.csv and totals.csv over all the exercises in `out`, and returns their ids.
Words write_sheets(const Layout& layout, const Course& course, const fs::path& out) {
  std::vector<GradedExercise> graded;
  Words ids;
  for (const Exercise& exercise : all_exercises(layout)) {
    if (!fs::exists(out / exercise.id / marks_file)) continue;
    graded.push_back({exercise, read_marks(out / exercise.id / marks_file)});
    ids.push_back(exercise.id);
  }
  write_file(out / "grades.csv", grades_sheet(graded));
  write_file(out / "totals.csv", totals_sheet(graded, course));
  return ids;
}

void notice_open_work(const Book& book, const Terms& terms, GradeOutcome& outcome) {
  std::size_t unmarked = 0;
  bool any_time = false;
  Words absent;
  for (const GradeRow& row : outcome.rows) {
    const bool is_open = !row.written && !row.overridden && !row.excused;
    if (is_open && !book.answers(row.submission.student).empty()) ++unmarked;
    any_time |= row.submission.submitted.has_value();
    if (is_open && row.submission.reason == nothing_handed_in)
      absent.push_back(label_of(row.submission));
  }
  if (!absent.empty())
    outcome.notices.push_back("Nothing was handed in by " + join(absent, ", ") + '.');
  if (unmarked > 0 && terms.written_points > 0) {
    outcome.notices.push_back(text("The written answers of ", counted(unmarked, "student"),
                                   " have no mark yet. They are in answers.html."));
  }
  if (terms.deadline && !any_time) {
    outcome.notices.emplace_back(
        "There is a deadline, but no time of submission is known, so nobody counts as late.");
  }
}

}  // namespace

GradeOutcome publish(const Layout& layout, const Course& course, const Book& book,
                     const GradeRequest& request, std::vector<std::string> notices,
                     const std::vector<HandIn>& gaps) {
  const Exercise& exercise = book.exercise();
  const Register people(book, course, with_gaps(book.submissions(), gaps));
  GradeOutcome outcome{.notices = std::move(notices)};
  outcome.notices.insert(outcome.notices.end(), people.notices().begin(), people.notices().end());
  Tally tally(read_text(exercise.folder / exercise.file));
  std::string suites;
  std::set<std::string> sandboxes;
  std::vector<HandIn> named;
  for (const HandIn& submission : people.everyone()) {
    const std::string& student = submission.student;
    const auto report =
        submission.standing == Standing::graded ? book.load(student).report : std::nullopt;
    const std::string source = book.source(student);
    GradeRow& row = outcome.rows.emplace_back(people.row_of(
        submission, report ? std::optional(report->score) : std::nullopt, outcome.notices));
    write_file(book.folder() / Book::place_of(student) / feedback_file,
               feedback_page(exercise, row, report, source));
    suites += junit_suite(submission, report);
    named.push_back(row.submission);
    if (submission.standing == Standing::fault) ++outcome.faults;
    if (!report) continue;
    tally.add(student, *report, source);
    sandboxes.insert(report->sandbox);
    const auto started = [](const TaskReport& task) { return task.started; };
    if (!report->compiled) {
      row.submission.remarks.emplace_back("Did not compile.");
    } else if (std::none_of(report->tasks.begin(), report->tasks.end(), started)) {
      row.submission.remarks.emplace_back("Started no task.");
    }
  }
  notice_open_work(book, course.terms.at(exercise.id), outcome);

  if (!fs::exists(book.folder() / adjustments_file)) {
    write_file(book.folder() / adjustments_file, Adjustments::blank_sheet(named));
  }
  write_file(book.folder() / marks_file, json_text(outcome.rows));
  write_file(book.folder() / "junit.xml", junit_document(exercise.id, suites));
  write_file(book.folder() / "answers.html", answers_page(book, outcome.rows));
  Words files = write_uploads(book, people, request.canvas_column, outcome);
  files.insert(files.end(), {adjustments_file, "answers.html", "junit.xml"});

  const ClassView view{course,          exercise,
                       outcome.rows,    tally,
                       outcome.notices, write_sheets(layout, course, request.out),
                       files,           join({sandboxes.begin(), sandboxes.end()}, ", ")};
  write_file(book.folder() / "index.html", class_page(view, "../"));
  write_file(request.out / "index.html",
             class_page(view, "", request.sections ? request.sections(book, outcome.rows) : ""));
  return outcome;
}

}  // namespace krylab
