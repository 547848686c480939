#pragma once

#include <optional>
#include <string>
#include <vector>

#include "instructor/model/timestamp.hpp"

namespace krylab {

/// Its names, in the same order, are `platform_names()`.
enum class Platform { moodle, canvas, ilias, blackboard, folders, single };

enum class SubmissionStatus {
  graded,
  waiting,    ///< Has a file, and no report yet. No score.
  missing,    ///< Handed in nothing that could be the answer. Scores 0.
  refused,    ///< Passed a limit, or cannot be read. Scores 0.
  ambiguous,  ///< Two files could be the answer. No score until the instructor chooses.
  fault,      ///< The grader failed. No score, and the next run tries again.
};

/// The names in files and flags, in the order of the enumerators.
const std::vector<std::string>& platform_names();
const std::vector<std::string>& status_names();
std::string name_of(Platform platform);
std::string name_of(SubmissionStatus status);

/// What is known of one student's work without its text.
struct Submission {
  std::string student;  ///< The LMS's id, or the folder's name.
  std::string name;
  Platform platform = Platform::folders;
  SubmissionStatus status = SubmissionStatus::missing;
  std::string file;    ///< The chosen file's path in what was handed in.
  std::string reason;  ///< Why there is no report, if there is none.
  std::vector<std::string> remarks;
  std::optional<Timestamp> submitted;  ///< Only if the LMS says so.
  bool marked_late = false;            ///< By the LMS.
  bool by_hand = false;                ///< Given with --student. No download replaces it.
  bool is_empty = false;               ///< Not a single file was handed in.

  void mark_empty() {
    is_empty = true;
    reason = "Nothing was handed in.";
  }
};

/// A submission with its texts, in UTF-8.
struct SubmissionContent {
  Submission submission;
  std::string source;
  std::string answers;
};

}  // namespace krylab
