#pragma once

#include <string>
#include <vector>

#include "grader/system/sandbox.hpp"
#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

/// The timing phase: one job at a time, for each submission that passed every check and has no
/// settled timing yet. Where speed earns points, a timing that is not settled leaves the student
/// without a mark until the next run. Returns lines for the instructor.
std::vector<std::string> time_class(const ProjectPaths& paths, const ExerciseResults& results,
                                    const Sandbox& sandbox);

}  // namespace krylab
