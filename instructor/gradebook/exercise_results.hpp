#pragma once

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

  /// Everyone who has a result, in the order of their ids. Those in `left_out` are not even read.
  std::vector<Submission> submissions(const std::vector<std::string>& left_out = {}) const;

  /// Nothing if the result is absent or damaged.
  std::optional<StoredResult> find(const std::string& student) const;
  StoredResult load(const std::string& student) const;
  void store(const StoredResult& result) const;

  /// Nothing unless the submission is graded.
  std::optional<SubmissionReport> report_of(const Submission& submission) const;

  /// The texts that were handed in, or "".
  std::string source(const std::string& student) const;
  std::string answers(const std::string& student) const;

  /// Stores what was handed in. A stored report stays if the source is the same.
  void receive(const SubmissionContent& content) const;

 private:
  fs::path file_of(const std::string& student, const std::string& name) const;

  Exercise exercise_;
  fs::path folder_;
};

}  // namespace krylab
