#pragma once

// From the markers' verdicts to each work's marks for its written answers.

#include "instructor/gradebook/exercise_results.hpp"
#include "instructor/written/marker_files.hpp"
#include "instructor/written/scheme.hpp"

namespace krylab {

/// What a marker is shown of one work for one question.
struct ShownAnswer {
  std::string markdown;
  /// Nothing stands under the question's number, so this is the whole file: the answer may be
  /// anywhere.
  bool is_whole_file = false;
  /// A digest of that text, the figures and documents that it names or may stand in, and the
  /// rubric's words. A verdict holds only for its own, so a change in how it is made, or in how a
  /// file is split into answers, would take stored marks away.
  std::string basis;
};

/// One for each question. None if the work has neither answers nor a document that may hold them.
std::vector<ShownAnswer> answers_of(const ExerciseResults& results, const Submission& work,
                                    const std::vector<Question>& questions);

/// What the markers have given one work.
struct WrittenMark {
  struct Part {
    int question = 0;
    double most = 0;
    std::optional<double> marks;  ///< None while it is unmarked or disputed.
    std::string dispute;          ///< "A gives 2, B gives 3", if so.
    bool is_outdated = false;     ///< Its only marks are for another text or rubric.
    Strings comments;
  };

  std::vector<Part> parts;  ///< One for each question, if there is anything to mark.
  Strings markers;

  double marks() const;
  double most() const;
  bool is_begun() const;
  bool is_complete() const;
  bool is_disputed() const;

  /// Its share of `written_points`, to two decimals. What is unmarked earns nothing yet.
  double points_of(double written_points) const;
};

class WrittenMarks {
 public:
  WrittenMarks() = default;
  /// Throws std::invalid_argument for a marker's file or a rubric that makes no sense.
  WrittenMarks(const ExerciseResults& results, const std::vector<Submission>& works);

  /// By Submission::student. It is empty until some marker's file is there.
  const WrittenMark& of(const std::string& work) const;

  std::vector<Question> questions;
  std::vector<Verdict> verdicts;  ///< Those that stand.
  Strings strangers;              ///< Works that have verdicts, and are not in this class.

 private:
  std::map<std::string, WrittenMark> by_work_;
};

}  // namespace krylab
