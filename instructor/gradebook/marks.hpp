#pragma once

#include <map>
#include <optional>
#include <string>

#include "instructor/gradebook/adjustments.hpp"
#include "instructor/model/course.hpp"
#include "instructor/model/submission.hpp"

namespace krylab {

/// Whom a row is about. Only people count in the totals.
enum class RowKind {
  person,
  unnamed,  ///< Under blind or anonymous marking.
  team,     ///< As a whole. Among the people's rows, it is one whose members are not known.
};

/// Something that was said of a text, which may have changed since.
struct Basis {
  std::string said;
  std::string of;  ///< The text's digest.
};

/// What the next run has to know of a row.
struct RowMemory {
  std::string work;  ///< A digest of the source and the answers.
  Decisions decisions;
  Decisions withdrawn;                 ///< Those that a stale sheet may have undone.
  Strings old_overrides;               ///< Those that another has replaced.
  std::map<std::string, Basis> bases;  ///< Of "time", "written", "override" and "full marks".
  Strings
      uploaded;  ///< The marks that the LMS may have from krylab, as "85%" or "EX", oldest first.
  std::string markers;  ///< Those whose marks for the written answers count.
  std::string points;   ///< The exercise's `points_key`.
};

/// One student's mark for one exercise.
struct GradeRow {
  Who who;
  std::string key;  ///< See Seat.
  RowKind kind = RowKind::person;
  std::string team;  ///< If the work is a team's.
  Submission submission;
  std::optional<double> automatic;  ///< What the checks gave.
  std::optional<double> written;
  std::optional<Timestamp> deadline;  ///< With any extension.
  double days_late = 0;
  double penalty_percent = 0;
  bool overridden = false;
  bool excused = false;
  std::optional<double> score;  ///< None while it is undecided, and for the excused.
  double max_score = 0;
  std::string comment;
  bool is_from_lms = false;   ///< The score or the excuse is the one that the LMS has.
  bool is_for_upload = true;  ///< False if the LMS's own mark is to stay.
  RowMemory memory;
};

/// In percent.
double penalty_for(double days_late, const LatePolicy& late);

/// Applies written marks, lateness and overrides. `checked` is the report's score, if there is
/// one.
GradeRow mark(Submission submission, std::optional<double> checked, const Exercise& exercise,
              const GradingPolicy& policy, const Adjustment& adjustment);

/// Whether the instructor or the LMS has set the mark, so that the work and its time play no part.
bool is_settled(const GradeRow& row);

/// Whether the column 'written' of adjustments.csv counts, in place of the markers' marks.
bool has_typed_written(const GradeRow& row);

/// What to call a student or a team on a page: the name, or the id if there is none.
std::string name_of(const GradeRow& row);

/// The submission's status, unless the instructor has excused the student.
std::string status_of(const GradeRow& row);

/// "16", "EX", or "none" while it is undecided.
std::string mark_text(const GradeRow& row);

/// How the score came about, for the student: "8 from the checks, 2 days late (−20%)".
std::string explain(const GradeRow& row);

}  // namespace krylab
