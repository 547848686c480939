#pragma once

#include "instructor/grading/grade_request.hpp"
#include "instructor/intake/intake.hpp"

namespace krylab {

/// All of a request's input, read and found to fit together and to fit the gradebook.
class RunInputs {
 public:
  /// Writes nothing. Throws std::invalid_argument.
  RunInputs(const ProjectPaths& paths, const GradeRequest& request);

  Strings notices;
  Course course;
  ExerciseResults results;
  MarkingOptions lists;  ///< The request's, without a roster that is out of date.
  std::vector<ShardRecord::Student> students;  ///< As the input has them.
  Strings earlier;                             ///< Those in the gradebook who are not in the input.

  /// "moodle", or "" without an input.
  std::string platform() const { return intake_ ? name_of(intake_->platform()) : ""; }
  SubmissionContent content_of(const std::string& student) const;

 private:
  void take_in(const ProjectPaths& paths, const GradeRequest& request);
  void weigh_roster();
  std::vector<Submission> weigh_against_stored();

  std::optional<Intake> intake_;
  bool by_hand_;
};

/// The request's, with the column of Canvas's gradebook that an earlier run was given.
MarkingOptions marking_for(const GradeRequest& request, const Exercise& exercise);

}  // namespace krylab
