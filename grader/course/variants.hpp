#pragma once

#include <string>
#include <vector>

#include "grader/course/exercise.hpp"
#include "grader/course/report.hpp"

namespace krylab {

/// The solution with a few edits: wrong in a known way, or right in another way.
struct Variant {
  Diagnosis diagnosis;  ///< An alternative has a name only.
  std::string task;     ///< The task that a mistake is named under.
  std::string source;
  std::string figure;  ///< If not empty, the sheet's figure that shows this mistake's residuals.
};

struct Variants {
  std::string solution;  ///< Without its step comments, as the edits see it.
  std::vector<Variant> mistakes;
  std::vector<Variant> alternatives;
};

/// Reads the solution and variants.toml. Throws std::invalid_argument if an edit no longer applies.
Variants read_variants(const Exercise& exercise);

/// Applies one edit: {from, to}, where `from` occurs once in the source, or {anchor, from, to},
/// where `anchor` occurs once and `from` once in the function that it starts. `from` = "*" stands
/// for that function's whole body. Throws std::invalid_argument otherwise.
std::string apply_edit(const std::string& source, const std::vector<std::string>& edit);

}  // namespace krylab
