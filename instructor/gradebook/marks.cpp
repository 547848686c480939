#include "instructor/gradebook/marks.hpp"

#include <algorithm>
#include <cmath>

#include "common/output/numbers.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

constexpr double day_length = 86400;

std::optional<Timestamp> deadline_for(const GradingPolicy& policy, const Adjustment& adjustment) {
  std::optional<Timestamp> deadline = adjustment.deadline ? adjustment.deadline : policy.deadline;
  if (deadline) deadline->clock += std::llround(adjustment.extra_days * day_length);
  return deadline;
}

double days_late(const GradeRow& row, const LatePolicy& late) {
  if (!row.deadline || !row.submission.submitted) return 0;
  const auto seconds =
      static_cast<double>(seconds_between(*row.submission.submitted, *row.deadline));
  return seconds <= late.grace_minutes * 60 ? 0 : std::ceil(seconds / day_length);
}

}  // namespace

double penalty_for(double days_late, const LatePolicy& late) {
  return std::min(days_late * late.percent_per_day, late.most_percent);
}

GradeRow mark(Submission submission, std::optional<double> checked, const Exercise& exercise,
              const GradingPolicy& policy, const Adjustment& adjustment) {
  if (adjustment.submitted) submission.submitted = adjustment.submitted;
  const bool has_nothing = submission.status == SubmissionStatus::missing ||
                           submission.status == SubmissionStatus::refused;
  GradeRow row{.submission = std::move(submission),
               .automatic = has_nothing ? 0 : checked,
               .written = adjustment.written,
               .deadline = deadline_for(policy, adjustment),
               .overridden = adjustment.score.has_value(),
               .excused = adjustment.excused,
               .max_score = exercise.points() + policy.written_points,
               .comment = adjustment.comment};
  row.days_late = days_late(row, policy.late);
  if (row.excused || row.overridden) {
    row.score = adjustment.score;
    return row;
  }
  row.penalty_percent = penalty_for(row.days_late, policy.late);
  if (row.automatic) {
    row.score =
        std::round((*row.automatic + row.written.value_or(0)) * (100 - row.penalty_percent)) / 100;
  }
  return row;
}

bool is_settled(const GradeRow& row) {
  return row.overridden || row.excused || row.is_from_lms;
}

bool has_typed_written(const GradeRow& row) {
  return row.memory.decisions.contains("written");
}

std::string name_of(const GradeRow& row) {
  if (row.kind == RowKind::team && !row.team.empty()) return row.team;
  return row.who.name.empty() || row.kind == RowKind::unnamed ? row.who.student : row.who.name;
}

std::string status_of(const GradeRow& row) {
  return row.excused ? "excused" : name_of(row.submission.status);
}

std::string mark_text(const GradeRow& row) {
  return row.excused ? "EX" : row.score ? points_text(*row.score) : "none";
}

std::string explain(const GradeRow& row) {
  if (row.excused) return "You are excused from this exercise.";
  if (row.overridden || row.is_from_lms) return "Your instructor set this score.";
  if (!row.score) return "There is no score yet. Your instructor has been told why.";
  std::string account = points_text(*row.automatic) + " from the checks";
  if (row.written) account += text(", ", points_text(*row.written), " for the written answers");
  if (row.penalty_percent > 0) {
    account += text(", less ", points_text(row.penalty_percent), "% for being ",
                    counted(static_cast<std::size_t>(row.days_late), "day"), " late");
  }
  return account + '.';
}

}  // namespace krylab
