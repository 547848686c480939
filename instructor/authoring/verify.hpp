#pragma once

#include <string>
#include <vector>

#include "grader/course/exercise.hpp"

namespace krylab {

/// The grader's own examination: the skeleton, the solution and every variant, graded for real.
struct Verification {
  double skeleton_score = 0;
  double solution_score = 0;
  double checked_points = 0;  ///< All points but those that speed earns.
  std::size_t mistakes = 0;
  std::size_t caught = 0;  ///< They lose points.
  std::size_t named = 0;   ///< They get their own name, and no other.
  std::size_t alternatives = 0;
  std::size_t accepted = 0;
  std::vector<std::string> problems;
};

Verification verify(const ProjectPaths& paths, const Exercise& exercise, const std::string& seed);

}  // namespace krylab
