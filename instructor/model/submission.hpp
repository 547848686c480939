#pragma once

#include <map>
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

/// What one exercise's lists say of who someone is. Any part may be unknown.
struct Who {
  std::string student;  ///< The LMS's id, or the folder's name.
  std::string name;
  std::string email;
  /// The same in every exercise. That is `student`, except in Moodle, which numbers its
  /// participants afresh each time.
  std::string lasting_id;
};

/// Before a participant's number in Moodle, where a team may have the same number.
inline constexpr const char* participant_prefix = "participant-";

/// "1042 (Student 07)", or just the id if the name says no more.
std::string label_of(const Who& who);

/// What is known of one student's or team's work without its text.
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
  bool has_answers_by_hand = false;    ///< The same, for the written answers alone.
  bool has_unread_document = false;    ///< It may hold written answers. A remark names it.
  bool is_empty = false;               ///< Not a single file was handed in.
  std::vector<Who> members;            ///< Of a team, if the download names them.
  /// When the download that first had this work was made, in microseconds. It tells an older
  /// download from a newer one, and has no part in lateness.
  std::int64_t download_time = 0;

  /// The digests of the files that may hold written answers and are not read, by their paths.
  std::map<std::string, std::string> documents;

  /// Canvas has hidden who it is from, behind an id that nothing else knows.
  bool is_anonymous() const { return platform == Platform::canvas && name == "anon"; }

  void mark_empty() {
    is_empty = true;
    reason = "Nothing was handed in.";
  }
};

/// Whether Canvas has named the work after this person, and not after their group. It runs the
/// parts of a name together, in either order, and may drop letters outside ASCII.
bool has_canvas_name(const Submission& work, const std::string& person);

/// The bytes of the pictures that written answers name, by the paths that they name them with. A
/// few that were handed in and are not named, such as photos of paper, go by `unnamed_figure`.
using AnswerFigures = std::map<std::string, std::string>;

inline constexpr std::size_t most_unnamed_figures = 8;

/// No text can name this path. They count from 0.
inline std::string unnamed_figure(std::size_t number) {
  return "//" + std::to_string(number) + ".picture";
}

/// A submission with its texts, in UTF-8.
struct SubmissionContent {
  Submission submission;
  std::string source;
  std::string answers;
  AnswerFigures figures;
  bool is_for_another_exercise = false;  ///< It has another exercise's file, and not this one's.
};

}  // namespace krylab
