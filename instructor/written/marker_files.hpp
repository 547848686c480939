#pragma once

// The files that markers save from the marking page.

#include <optional>

#include "common/text.hpp"
#include "grader/course/exercise.hpp"

namespace krylab {

/// What one marker has said about one answer. It never changes: a second thought is a new verdict
/// that replaces it. So files can be merged in any order, and no clock decides anything.
struct Verdict {
  std::string id;
  Strings replaces;  ///< The ids of all that its marker had seen for this answer.
  std::string marker;
  std::string work;  ///< Submission::student
  int question = 0;
  std::string basis;  ///< See ShownAnswer::basis.
  std::optional<std::vector<std::size_t>>
      ticks;  ///< Of the rubric's items, from 0. None while unmarked.
  std::string comment;
};

/// The verdicts in these files, or in the .json files of these folders. Throws
/// std::invalid_argument for a file that is no marker's, or is for another exercise.
std::vector<Verdict> read_marker_files(const Exercise& exercise,
                                       const std::vector<fs::path>& files);

/// Copies them into the exercise's results, which are in `folder`.
void keep_marker_files(const Exercise& exercise, const fs::path& folder,
                       const std::vector<fs::path>& files);

/// Those of the kept files' verdicts that no other replaces.
std::vector<Verdict> standing_verdicts(const Exercise& exercise, const fs::path& folder);

/// Changes when a marker's file or the kept rubrics do. Empty if there are none.
std::string marker_files_key(const fs::path& folder);

/// A JSON list of them, as in a marker's file.
std::string json_text(const std::vector<Verdict>& verdicts);

}  // namespace krylab
