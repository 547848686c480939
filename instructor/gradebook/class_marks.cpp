#include "instructor/gradebook/class_marks.hpp"

#include <map>

#include "common/output/numbers.hpp"
#include "instructor/gradebook/class_list.hpp"

namespace krylab {
namespace {

std::vector<Submission> with_gaps(std::vector<Submission> stored,
                                  const std::vector<Submission>& gaps) {
  std::map<std::string, Submission> all;
  for (const Submission& gap : gaps) all.emplace(gap.student, gap);
  for (const Submission& submission : stored) all.emplace(submission.student, submission);
  stored.clear();
  for (auto& [student, submission] : all) stored.push_back(std::move(submission));
  return stored;
}

void notice_open_work(const ExerciseResults& results, const GradingPolicy& policy,
                      ClassMarks& marks) {
  std::size_t unmarked = 0;
  bool any_time = false;
  Strings absent;
  for (const GradeRow& row : marks.rows) {
    const bool is_open = !row.written && !row.overridden && !row.excused;
    if (is_open && !results.answers(row.submission.student).empty()) ++unmarked;
    any_time |= row.submission.submitted.has_value();
    if (is_open && row.submission.is_empty) absent.push_back(label_of(row.submission));
  }
  if (!absent.empty())
    marks.notices.push_back("Nothing was handed in by " + join(absent, ", ") + '.');
  if (unmarked > 0 && policy.written_points > 0) {
    marks.notices.push_back(text("The written answers of ", counted(unmarked, "student"),
                                 " have no mark yet. They are in answers.html."));
  }
  if (policy.deadline && !any_time) {
    marks.notices.emplace_back(
        "There is a deadline, but no time of submission is known, so nobody counts as late.");
  }
}

}  // namespace

ClassMarks mark_class(const Course& course, const ExerciseResults& results, Strings notices,
                      const std::vector<Submission>& gaps) {
  const ClassList people(results, course, with_gaps(results.submissions(), gaps));
  ClassMarks marks{.notices = std::move(notices), .roster = people.roster()};
  marks.notices.insert(marks.notices.end(), people.notices().begin(), people.notices().end());
  for (const Submission& submission : people.everyone()) {
    const std::optional<SubmissionReport> report = results.report_of(submission);
    const auto checked = report ? std::optional(report->score) : std::nullopt;
    marks.rows.push_back(people.row_of(submission, checked, marks.notices));
  }
  notice_open_work(results, course.policies.at(results.exercise().id), marks);
  return marks;
}

}  // namespace krylab
