#pragma once

// An exercise's questions, with their model answers and rubrics. All text is Markdown.

#include "grader/course/exercise.hpp"

namespace krylab {

/// Something that a marker ticks, or does not.
struct RubricItem {
  double marks = 0;
  std::string text;
};

struct Question {
  int number = 0;
  std::string text;
  std::string model_answer;  ///< Empty if the exercise has none.
  std::vector<RubricItem> rubric;

  double marks() const;
};

/// The numbered list under the sheet's heading "Questions", and the sections of `model_answers`.
/// A question without a rubric gets a general one. Throws std::invalid_argument, naming the file,
/// for a rubric that cannot be used or a model answer to no question.
std::vector<Question> read_questions(const fs::path& sheet, const fs::path& model_answers);

/// The folder in an exercise's results that has the markers' files.
inline constexpr const char* written_folder = "written";

/// The questions by which the results in `folder` are marked: their own copy, or else the course's.
std::vector<Question> questions_for(const Exercise& exercise, const fs::path& folder);

/// Gives the results their own copy unless they have one, so that no later edit of the course, and
/// no new release, moves a mark.
void keep_questions(const Exercise& exercise, const fs::path& folder);

/// Whether the course's model answers differ from such a copy.
bool has_other_rubrics(const Exercise& exercise, const fs::path& folder);

}  // namespace krylab
