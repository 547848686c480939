#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "instructor/gradebook/records.hpp"

namespace krylab {

/// One exercise's folder in the results: DIR/02-cg. Every change replaces one file in one step, so
/// a killed run loses nothing. Threads may work on different students at once.
class ExerciseResults {
 public:
  ExerciseResults(const fs::path& out, const Exercise& exercise);

  const Exercise& exercise() const { return exercise_; }
  const fs::path& folder() const { return folder_; }

  /// "students/ID", with the id spelled so that it is safe in a path and in a link.
  std::string place_of(const std::string& student) const;

  /// In history/, which has a file for each run that changed a mark. They count from 1.
  fs::path file_of_run(std::size_t number) const;

  /// Everyone who has a result, in the order of their ids. Those in `left_out` are not even read.
  std::vector<Submission> submissions(const std::vector<std::string>& left_out = {}) const;

  /// The same, and the scores of those that are graded.
  std::vector<Submission> submissions(std::map<std::string, double>& scores,
                                      const std::vector<std::string>& left_out = {}) const;

  /// Nothing if the result is absent or damaged.
  std::optional<StoredResult> find(const std::string& student) const;
  StoredResult load(const std::string& student) const;
  void store(const StoredResult& result) const;

  /// Brings a stored result to the exercise's points, and returns it. A report that lacks one of
  /// the tasks is of no more use, so that work waits to be examined again.
  StoredResult reweigh(const std::string& student) const;

  /// Nothing unless the submission is graded.
  std::optional<SubmissionReport> report_of(const Submission& submission) const;

  /// The texts that were handed in, or "".
  std::string source(const std::string& student) const;
  std::string answers(const std::string& student) const;

  /// Those that go with the stored answers.
  AnswerFigures figures(const std::string& student) const;

  struct Choice {
    enum class Kept { nothing, by_hand, newer };

    SubmissionContent content;
    Kept kept = Kept::nothing;  ///< Why the stored work counts instead of that which was given.
    bool goes_back = false;     ///< To a source that had been replaced.
  };

  /// What counts once this is given. No download replaces work that was given by hand, and no older
  /// download what a newer one has brought. Work that is given by hand keeps what the LMS said, and
  /// the stored source or answers if it has none.
  Choice choose(const SubmissionContent& given) const;

  /// Stores that, and keeps the texts that it replaces. A report stays if the source is the same.
  void receive(const SubmissionContent& given) const;

 private:
  Choice choose(SubmissionContent content, const std::optional<StoredResult>& before) const;
  bool is_familiar(const SubmissionContent& content) const;
  bool is_superseded(const SubmissionContent& content, const Submission& stored) const;
  void keep_figures(const SubmissionContent& given) const;
  fs::path file_of_figure(const std::string& student, const std::string& named) const;
  fs::path file_of(const std::string& student, const std::string& name) const;

  Exercise exercise_;
  fs::path folder_;
};

// The other files in an exercise's folder that later runs read.
inline constexpr const char* adjustments_file = "adjustments.csv";
inline constexpr const char* kept_roster_file = "roster.csv";
inline constexpr const char* kept_teams_file = "teams.csv";
inline constexpr const char* marks_file = "marks.json";

}  // namespace krylab
