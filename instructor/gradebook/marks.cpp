#include "instructor/gradebook/marks.hpp"

#include <algorithm>
#include <cmath>

#include "common/output/numbers.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

constexpr double day_length = 86400;

double days_late(const Submission& submission, const GradingPolicy& policy,
                 const Adjustment& adjustment) {
  const std::optional<Timestamp> deadline =
      adjustment.deadline ? adjustment.deadline : policy.deadline;
  if (!deadline || !submission.submitted) return 0;
  const double seconds = static_cast<double>(seconds_between(*submission.submitted, *deadline)) -
                         adjustment.extra_days * day_length;
  return seconds <= policy.late.grace_minutes * 60 ? 0 : std::ceil(seconds / day_length);
}

}  // namespace

GradeRow mark(Submission submission, std::optional<double> checked, const Exercise& exercise,
              const GradingPolicy& policy, const Adjustment& adjustment) {
  if (adjustment.submitted) submission.submitted = adjustment.submitted;
  const bool has_nothing = submission.status == SubmissionStatus::missing ||
                           submission.status == SubmissionStatus::refused;
  GradeRow row{.submission = std::move(submission),
               .automatic = has_nothing ? 0 : checked,
               .written = adjustment.written,
               .overridden = adjustment.score.has_value(),
               .excused = adjustment.excused,
               .max_score = exercise.points() + policy.written_points,
               .comment = adjustment.comment};
  row.days_late = days_late(row.submission, policy, adjustment);
  if (row.excused || row.overridden) {
    row.score = adjustment.score;
    return row;
  }
  row.penalty_percent =
      std::min(row.days_late * policy.late.percent_per_day, policy.late.most_percent);
  if (row.automatic) {
    row.score =
        std::round((*row.automatic + row.written.value_or(0)) * (100 - row.penalty_percent)) / 100;
  }
  return row;
}

std::string status_of(const GradeRow& row) {
  return row.excused ? "excused" : name_of(row.submission.status);
}

std::string explain(const GradeRow& row) {
  if (row.excused) return "You are excused from this exercise.";
  if (row.overridden) return "Your instructor set this score.";
  if (!row.automatic) return "There is no score yet. Your instructor has been told why.";
  std::string account = points_text(*row.automatic) + " from the checks";
  if (row.written) account += text(", ", points_text(*row.written), " for the written answers");
  if (row.penalty_percent > 0) {
    account += text(", less ", points_text(row.penalty_percent), "% for being ",
                    counted(static_cast<std::size_t>(row.days_late), "day"), " late");
  }
  return account + '.';
}

}  // namespace krylab
