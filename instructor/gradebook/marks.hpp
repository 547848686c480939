#pragma once

#include <optional>
#include <string>

#include "instructor/gradebook/adjustments.hpp"
#include "instructor/model/course.hpp"
#include "instructor/model/submission.hpp"

namespace krylab {

/// One student's mark for one exercise.
struct GradeRow {
  Submission submission;
  std::string email;
  std::optional<double> automatic;  ///< What the checks gave.
  std::optional<double> written;
  double days_late = 0;
  double penalty_percent = 0;
  bool overridden = false;
  bool excused = false;
  std::optional<double> score;  ///< None while it is undecided, and for the excused.
  double max_score = 0;
  std::string comment;
};

/// Applies written marks, lateness and overrides. `checked` is the report's score, if there is
/// one.
GradeRow mark(Submission submission, std::optional<double> checked, const Exercise& exercise,
              const GradingPolicy& policy, const Adjustment& adjustment);

/// The submission's status, unless the instructor has excused the student.
std::string status_of(const GradeRow& row);

/// How the score came about, for the student: "8 from the checks, 2 days late (−20%)".
std::string explain(const GradeRow& row);

}  // namespace krylab
