#pragma once

#include <optional>
#include <string>
#include <vector>

#include "instructor/gradebook/exercise_results.hpp"
#include "instructor/gradebook/roster.hpp"

namespace krylab {

/// The class for one exercise: who handed in, who is on the roster, and what the instructor
/// decided.
class ClassList {
 public:
  /// Reads the exercise's adjustments.csv, and `roster_file` or else the roster that the gradebook
  /// has kept. Throws std::invalid_argument if they do not fit the submissions.
  ClassList(const ExerciseResults& results, const Course& course,
            std::vector<Submission> submissions, const fs::path& roster_file = {});

  /// Those who handed in and those whom only the roster knows, in the order of their ids.
  const std::vector<Submission>& everyone() const { return everyone_; }
  const std::optional<Roster>& roster() const { return roster_; }

  const std::vector<std::string>& notices() const { return adjustments_.notices(); }

  /// The mark. What the instructor should look at is added to `notices`.
  GradeRow row_of(const Submission& submission, std::optional<double> checked,
                  std::vector<std::string>& notices) const;

 private:
  Exercise exercise_;
  GradingPolicy policy_;
  DateOrder dates_;
  Adjustments adjustments_;
  std::optional<Roster> roster_;
  std::map<std::string, Roster::Member> members_;  ///< By student. For a team, its first member.
  std::vector<Submission> everyone_;
};

inline constexpr const char* adjustments_file = "adjustments.csv";
inline constexpr const char* kept_roster_file = "roster.csv";

/// "1042 (Student 07)", or just the id if the name says no more.
std::string label_of(const Submission& submission);

}  // namespace krylab
