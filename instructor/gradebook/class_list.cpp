#include "instructor/gradebook/class_list.hpp"

#include <algorithm>
#include <set>

#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

std::string advice_for(const Submission& submission) {
  switch (submission.status) {
    case SubmissionStatus::ambiguous:
      return " Name the right one in the column 'file' of adjustments.csv, and grade again.";
    case SubmissionStatus::refused:
      return " This scores 0. If you have a better copy, grade it with --student.";
    case SubmissionStatus::fault:
      return " That is the grader's fault, so there is no score. Grade again.";
    default: return "";
  }
}

}  // namespace

std::string label_of(const Submission& submission) {
  const bool adds_nothing = submission.name.empty() || submission.name == submission.student;
  return adds_nothing ? submission.student : text(submission.student, " (", submission.name, ')');
}

ClassList::ClassList(const ExerciseResults& results, const Course& course,
                     std::vector<Submission> submissions, const fs::path& roster_file)
    : exercise_(results.exercise()),
      policy_(course.policies.at(exercise_.id)),
      dates_(course.dates),
      adjustments_(results.folder() / adjustments_file, policy_, dates_),
      everyone_(std::move(submissions)) {
  std::set<std::string> students;
  for (const Submission& submission : everyone_) students.insert(submission.student);
  if (!roster_file.empty() || fs::exists(results.folder() / kept_roster_file)) {
    roster_ = read_roster(roster_file.empty() ? results.folder() / kept_roster_file : roster_file);
    roster_->match(everyone_);

    for (const Roster::Member& member : roster_->members) {
      members_.emplace(member.student, member);
      if (!students.insert(member.student).second) continue;
      everyone_.push_back({.student = member.student, .name = member.name});
      everyone_.back().mark_empty();
    }
  }
  std::sort(everyone_.begin(), everyone_.end(),
            [](const Submission& a, const Submission& b) { return a.student < b.student; });
  adjustments_.require_known({students.begin(), students.end()});
}

GradeRow ClassList::row_of(const Submission& submission, std::optional<double> checked,
                           std::vector<std::string>& notices) const {
  Submission known = submission;
  const auto notice = [&](const std::string& what) {
    notices.push_back(label_of(known) + ": " + what);
  };
  const Adjustment adjustment = adjustments_.of(known.student);
  const bool is_settled = adjustment.excused || adjustment.score;
  const bool may_be_late =
      (policy_.deadline || adjustment.deadline) && !adjustment.submitted && !is_settled;
  std::string email;
  if (const auto found = members_.find(known.student); found != members_.end()) {
    const Roster::Member& member = found->second;
    const bool is_team =
        !member.group.empty() && comparable(member.group) == comparable(known.name);
    // Moodle's download has the name already, and no spreadsheet has had a chance to garble it.
    if (known.platform != Platform::moodle && !member.name.empty()) known.name = member.name;
    if (!is_team) email = member.email;
    if (roster_->kind == Roster::Kind::moodle) known.platform = Platform::moodle;
    try {
      if (!member.submitted.empty()) known.submitted = parse_timestamp(member.submitted, dates_);
    } catch (const std::invalid_argument& error) {
      if (may_be_late) notice(text("No late penalty applies, as the roster's time ", error.what()));
    }
  } else if (roster_) {
    notice("Handed in, but is not on the roster.");
  }
  if (may_be_late && known.marked_late && !known.submitted) {
    notice(
        "The LMS says late, but not by how much, so no penalty applies. Put the time in the "
        "column 'submitted' of adjustments.csv.");
  }
  if (known.status != SubmissionStatus::graded && !known.is_empty && !is_settled) {
    notice(known.reason + advice_for(known));
  }
  GradeRow row = mark(known, checked, exercise_, policy_, adjustment);
  row.email = email;
  if (row.score > row.max_score)
    notice("The override is above full marks. Moodle gets full marks.");
  return row;
}

}  // namespace krylab
