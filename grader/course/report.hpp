#pragma once

// What the checks found in one file. All of it may be shown to the student: it holds no data or
// output of a hidden check. Its texts are valid UTF-8, but can quote the student, so escape them.

#include <optional>
#include <string>
#include <vector>

namespace krylab {

struct CheckReport {
  std::string name;
  bool hidden = false;
  bool passed = false;
  double points = 0;     ///< What it is worth. May be 0.
  std::string feedback;  ///< Lines that say what went wrong. Empty if it passed.
  /// "task: name" of the earlier failure that this one follows from, if any.
  std::string follows;
  bool withheld = false;  ///< Its test holds, but counts for nothing because of that failure.
};

/// A known mistake that the submission behaves exactly like.
struct Diagnosis {
  std::string name;  ///< "steepest-descent"
  std::string explanation;
  std::string hint;
};

/// Finding::step for code that belongs to no step.
inline constexpr const char* no_step = "your code";

/// The first place where the code departs from the sheet. It never moves a point.
struct Finding {
  std::string step;  ///< "step 6", "equation 4", or a phrase such as "the stopping rule".
  std::optional<int> line;
  std::string text;  ///< Whole sentences, which name the step and the line too.
  std::string source_line;
  std::string check;  ///< The name of the check that it explains.
};

struct TaskReport {
  std::string id;
  std::string title;
  double score = 0;
  double max_score = 0;
  bool started = true;  ///< False while the code still says "not implemented".
  std::vector<CheckReport> checks;
  std::optional<Diagnosis> diagnosis;
  std::optional<Finding> finding;  ///< For its first failure that follows from no other.
};

/// A compiler's error or warning, cut down to the student's file.
struct CompilerNote {
  bool is_error = false;
  int line = 0;  ///< 0 if unknown.
  std::string message;
  std::string source_line;
  std::string advice;  ///< A plain sentence, where one is known.
};

struct Speed {
  double speedup = 0;   ///< The plain solution's time over this one's, in the same run. 0 if none.
  double seconds = 0;   ///< Of one solve.
  bool settled = true;  ///< False if the machine was too noisy to judge: time it again.
  std::string note;     ///< Why there is no speed-up, if there is none.
};

struct SubmissionReport {
  std::string exercise;
  std::string sandbox;
  bool compiled = false;
  double score = 0;
  double max_score = 0;
  std::vector<CompilerNote> notes;
  std::vector<TaskReport> tasks;  ///< All of them. If nothing compiled, they have no checks.
  std::optional<Speed> speed;     ///< Set by the timing phase.
};

/// The sentence for CheckReport::follows, or "".
std::string follows_text(const CheckReport& check);

/// The points that the checks in a report could have earned.
double checked_points(const SubmissionReport& report);

/// The first task with a failed check, or null.
const TaskReport* first_unfinished(const SubmissionReport& report);

/// Whether it compiled and passed every check that ran.
bool all_pass(const SubmissionReport& report);

}  // namespace krylab
