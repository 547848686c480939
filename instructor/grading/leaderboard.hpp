#pragma once

#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

/// Draws the leaderboard into the exercise's folder, with the solutions marked, and returns the
/// class page's section on it. Bars carry ranks unless `named` is set.
std::string leaderboard_section(const ProjectPaths& paths, const ExerciseResults& results,
                                bool named);

}  // namespace krylab
