#include "instructor/gradebook/changes.hpp"

#include "common/output/numbers.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

std::string handed_in_and_due(const GradeRow& row) {
  if (!row.deadline) return "there is no deadline";
  if (!row.submission.submitted) return "the time of submission is not known";
  return text("handed in ", describe(*row.submission.submitted), ", due ", describe(*row.deadline));
}

void add_decisions(const Decisions& before, const Decisions& after, Strings& reasons) {
  for (const std::string column : {"override", "written", "extension", "submitted", "file"}) {
    const std::string old = typed_in(before, column);
    const std::string now = typed_in(after, column);
    if (old == now) continue;
    reasons.push_back(now.empty()
                          ? text("The ", column, " '", old, "' is gone from adjustments.csv.")
                          : text("adjustments.csv has ", column, " '", now, "'",
                                 old.empty() ? "." : ", and had '" + old + "'."));
  }
}

std::string verdict_of(const GradeRow& row) {
  if (row.submission.status != SubmissionStatus::graded)
    return row.submission.reason.empty() ? "It has not been examined yet." : row.submission.reason;
  return "The checks give " + points_text(row.automatic.value_or(0)) + '.';
}

bool awaits_markers(const GradeRow& row) {
  return row.automatic && !row.score && !is_settled(row);
}

/// If they have given another mark than before.
std::string markers_verdict(const GradeRow& before, const GradeRow& after) {
  if (awaits_markers(after)) return "The markers disagree about the written answers.";
  if (has_typed_written(after) || (before.written == after.written && !awaits_markers(before)))
    return "";
  const std::string had =
      before.written ? ", and earned " + points_text(*before.written) + '.' : ".";
  if (after.written)
    return text("The written answers, as marked by ", after.memory.markers, ", earn ",
                points_text(*after.written), had);
  return before.memory.markers.empty() ? ""
                                       : "The written answers have no mark that still holds" + had;
}

std::string work_of(const GradeRow& row) {
  if (!row.team.empty()) return "The work of the team " + row.team;
  return row.submission.by_hand ? "Work that was given with --student" : "Other work";
}

Strings reasons_between(const GradeRow& before, const GradeRow& after) {
  Strings reasons;
  const bool has_other_work = before.memory.work != after.memory.work || before.team != after.team;
  if (has_other_work && !after.submission.file.empty())
    reasons.push_back(work_of(after) + " counts now.");
  if (!before.team.empty() && after.team.empty())
    reasons.push_back("The work of the team " + before.team + " no longer counts for them.");
  if (before.automatic != after.automatic || before.submission.status != after.submission.status) {
    const bool is_regraded = !has_other_work && before.submission.status == after.submission.status;
    const bool is_reweighted = before.memory.points != after.memory.points;
    reasons.push_back((is_reweighted ? "The tasks' points have changed. "
                       : is_regraded ? "The same work was examined again. "
                                     : "") +
                      verdict_of(after));
  }
  add_decisions(before.memory.decisions, after.memory.decisions, reasons);
  if (const std::string verdict = markers_verdict(before, after); !verdict.empty())
    reasons.push_back(verdict);
  const bool is_other_penalty = before.penalty_percent != after.penalty_percent;
  if ((is_other_penalty || after.penalty_percent > 0) && !is_settled(after)) {
    const bool tells_old = is_other_penalty && !is_settled(before);
    reasons.push_back(
        text("The late penalty is ", points_text(after.penalty_percent), '%',
             tells_old ? ", and was " + points_text(before.penalty_percent) + '%' : "", ": ",
             handed_in_and_due(after), '.'));
  }
  if (before.max_score != after.max_score) {
    reasons.push_back(text("Full marks are ", points_text(after.max_score), ", and were ",
                           points_text(before.max_score), '.'));
  }
  if (after.is_from_lms || before.is_from_lms) {
    reasons.emplace_back(after.is_from_lms ? "The LMS has this mark."
                                           : "The LMS's mark no longer counts.");
  }
  return reasons;
}

}  // namespace

std::optional<Change> change_between(const GradeRow* before, const GradeRow* after) {
  if (before == nullptr) return Change{after->who, "", mark_text(*after), account_of(*after)};
  if (after == nullptr) {
    return Change{before->who, mark_text(*before), "",
                  before->kind == RowKind::team
                      ? "This is a team, and its members get the marks."
                      : "Not on the roster any more, and has no work in the gradebook."};
  }
  if (mark_text(*before) == mark_text(*after) && before->max_score == after->max_score)
    return std::nullopt;
  const Strings reasons = reasons_between(*before, *after);
  return Change{after->who, mark_text(*before), mark_text(*after),
                reasons.empty() ? account_of(*after) : join(reasons, " ")};
}

std::string account_of(const GradeRow& row) {
  if (row.is_from_lms) return "The LMS has this mark.";
  if (row.excused || row.overridden)
    return "adjustments.csv has the override '" + mark_text(row) + "'.";
  Strings parts;
  if (!row.team.empty() || row.submission.by_hand) parts.push_back(work_of(row) + " counts.");
  parts.push_back(verdict_of(row));
  if (row.written) parts.push_back("The written answers earn " + points_text(*row.written) + '.');
  if (row.penalty_percent > 0)
    parts.push_back(text("The late penalty is ", points_text(row.penalty_percent),
                         "%: ", handed_in_and_due(row), '.'));
  return join(parts, " ");
}

std::string from_to(const Change& change) {
  return text(change.before.empty() ? "new" : change.before, " → ",
              change.after.empty() ? "gone" : change.after);
}

}  // namespace krylab
