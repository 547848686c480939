#include "instructor/gradebook/open_work.hpp"

#include <map>

#include "common/output/escaping.hpp"
#include "common/output/numbers.hpp"
#include "instructor/gradebook/lms_marks.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

std::string advice_for(const Submission& submission) {
  switch (submission.status) {
    case SubmissionStatus::ambiguous:
      return " Name the right one in the column 'file' of adjustments.csv, and grade the download "
             "again.";
    case SubmissionStatus::refused:
      return " This scores 0. If you have a better copy, grade it with --student.";
    case SubmissionStatus::fault:
      return " That is the grader's fault, so there is no score. Grade again.";
    default: return "";
  }
}

/// Sentences, each with those whom it is about, in the order in which they first came up.
class Lists {
 public:
  void add(const std::string& sentence, const GradeRow& row) {
    if (!students_.contains(sentence)) order_.push_back(sentence);
    students_[sentence].push_back(label_of(row.who));
  }

  void append_to(Strings& notices) const {
    constexpr std::size_t most_named = 50;
    for (const std::string& sentence : order_)
      notices.push_back(first_few(students_.at(sentence), most_named) + ": " + sentence);
  }

 private:
  Strings order_;
  std::map<std::string, Strings> students_;
};

/// Canvas marks late work, and says nothing of the rest.
std::string doubt_about_time(const GradeRow& row) {
  const Submission& work = row.submission;
  if (!row.deadline || work.is_empty || work.status == SubmissionStatus::waiting) return "";
  if (row.memory.decisions.contains("submitted")) {
    constexpr std::int64_t long_before = std::int64_t{90} * 86400;
    const bool is_odd = seconds_between(*row.deadline, *work.submitted) > long_before;
    return is_odd ? "The column 'submitted' reads as " + describe(*work.submitted) +
                        ", months before the deadline."
                  : "";
  }
  const std::string remedy = " Put the time in the column 'submitted' of adjustments.csv.";
  if (work.by_hand && work.submitted)
    return text("Given with --student, and taken as handed in at the LMS's time, ",
                describe(*work.submitted), '.', remedy);
  if (work.submitted || (work.platform == Platform::canvas && !work.marked_late && !work.by_hand))
    return "";
  return (work.marked_late
              ? "The LMS says late, but not by how much, so no penalty applies."
              : "There is a deadline, but no time of submission, so no penalty applies.") +
         remedy;
}

/// Only the chosen file of a download is stored.
bool awaits_another_file(const GradeRow& row) {
  const auto chosen = row.memory.decisions.find("file");
  return chosen != row.memory.decisions.end() && !row.submission.file.empty() &&
         !row.submission.by_hand && !path_ends_in(row.submission.file, chosen->second);
}

void note_disputes_and_changes(const ClassMarks& marks, const GradingPolicy& policy,
                               Strings& notices) {
  Lists outdated;
  for (const GradeRow* row : marks.works()) {
    if (is_settled(*row) || has_typed_written(*row)) continue;
    for (const WrittenMark::Part& part : marks.written.of(row->submission.student).parts) {
      if (part.is_outdated)
        outdated.add(text("The answer to question ", part.question,
                          ", or its rubric, has changed since it was marked. Mark it again."),
                     *row);
      if (part.dispute.empty()) continue;
      notices.push_back(text(label_of(row->who), ": The markers disagree on question ",
                             part.question, ": ", part.dispute, ". ",
                             policy.written_points > 0
                                 ? "There is no score until one of them marks it again in the new "
                                   "answers.html, or you fill in the column 'written'."
                                 : ""));
    }
  }
  outdated.append_to(notices);
}

void note_written_answers(const ClassMarks& marks, const ExerciseResults& results,
                          const GradingPolicy& policy, Strings& notices) {
  note_disputes_and_changes(marks, policy, notices);
  if (!marks.written.strangers.empty())
    notices.push_back("The markers' files have marks for work that is not in this class: " +
                      first_few(marks.written.strangers) + '.');
  if (policy.written_points == 0) {
    if (marks.written.verdicts.empty()) return;
    notices.push_back(text("The markers' marks earn no points until course.toml gives ",
                           results.exercise().id, " written_points."));
    return;
  }
  Lists lists;
  Strings unmarked;
  for (const GradeRow& row : marks.stored.rows) {
    const WrittenMark& written = marks.written.of(row.submission.student);
    if (has_typed_written(row) || is_settled(row) || written.is_complete() || written.is_disputed())
      continue;
    if (written.is_begun()) {
      lists.add("Only some of the written answers have a mark, and the others earn nothing yet.",
                row);
    } else if (!results.answers(row.submission.student).empty()) {
      unmarked.push_back(label_of(row.who));
    } else if (row.submission.has_unread_document) {
      lists.add("No answers.md, but another document, which the list of students names.", row);
    } else if (!row.submission.is_empty) {
      lists.add("No written answers were found.", row);
    }
  }
  lists.append_to(notices);
  if (unmarked.empty()) return;
  notices.push_back(text("The written answers of ", counted(unmarked.size(), "student"),
                         " have no mark yet",
                         marks.written.verdicts.empty() ? "" : ": " + first_few(unmarked),
                         ". Mark them in ", (results.folder() / "answers.html").string(), '.'));
  if (has_other_rubrics(results.exercise(), results.folder())) {
    notices.push_back(text(
        "The course's model answers differ from those that this class is marked by, which are in ",
        (results.folder() / written_folder).string(), '.'));
  }
}

void note_uploads(const ClassMarks& marks, bool has_same_roster, Strings& notices) {
  const Roster& roster = *marks.roster;
  const bool is_moodle = roster.kind == Roster::Kind::moodle;
  Lists lists;
  std::map<std::string, std::string> team_marks, comments;
  for (const Member& member : roster.members)
    comments[member.who.student] =
        letters_of(roster.table.rows[member.row].at(roster.comment_column));
  for (const GradeRow& row : marks.stored.rows) {
    if (is_moodle && row.score > row.max_score)
      lists.add("The override is above full marks. Moodle gets full marks.", row);
    if (is_moodle && row.excused && row.memory.uploaded.size() > 1)
      lists.add("Excused, which a worksheet cannot say. Remove any earlier grade in Moodle.", row);
    if (is_moodle && !row.comment.empty() && !roster.comment_column)
      lists.add(
          "The worksheet has no column for the comment. Enable 'Feedback comments' in Moodle.",
          row);
    if (const std::string& held = comments[row.who.student];
        !row.comment.empty() && !held.empty() && held != letters_of(escape_markup(row.comment))) {
      lists.add("The comment in adjustments.csv replaces another in Moodle.", row);
    }
    if (!is_moodle && !row.team.empty() &&
        team_marks.emplace(row.team, mark_text(row)).first->second != mark_text(row)) {
      lists.add(
          "Differs from the rest of the team. In a group assignment, Canvas keeps that only if it "
          "assigns grades to each student individually.",
          row);
    }
  }
  lists.append_to(notices);
  for (const std::string& notice : notices_of_locks(roster)) notices.push_back(notice);
  if (has_same_roster && !marks.changes.empty()) {
    notices.push_back(text("If you have uploaded or changed marks since you downloaded the ",
                           is_moodle ? "worksheet" : "gradebook",
                           ", download it again and pass it as --roster."));
  }
}

}  // namespace

Strings open_work(const ClassMarks& marks, const ExerciseResults& results,
                  const GradingPolicy& policy, bool has_same_roster) {
  Strings notices, absent;
  Lists lists;
  for (const GradeRow& row : marks.stored.rows) {
    const Submission& work = row.submission;
    if (is_settled(row)) continue;
    if (work.is_empty && !row.written) absent.push_back(label_of(row.who));
    if (work.status != SubmissionStatus::graded && !work.is_empty)
      lists.add(work.reason + advice_for(work), row);
    if (awaits_another_file(row))
      lists.add("The column 'file' counts only once you grade the download again.", row);
    if (const std::string doubt = doubt_about_time(row); !doubt.empty()) lists.add(doubt, row);
  }
  lists.append_to(notices);
  if (!absent.empty()) notices.push_back("Nothing was handed in by " + join(absent, ", ") + '.');
  note_written_answers(marks, results, policy, notices);
  if (marks.roster && marks.roster->kind != Roster::Kind::plain)
    note_uploads(marks, has_same_roster, notices);
  return notices;
}

}  // namespace krylab
