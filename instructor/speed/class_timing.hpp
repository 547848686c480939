#pragma once

#include "grader/system/sandbox.hpp"
#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

struct TimingRequest {
  bool is_wanted = false;  ///< Even if speed earns no points.
  Strings problems;  ///< The sizes. One alone is the largest. If empty, they stay as they were.
  bool is_named = false;   ///< Put names on the leaderboard.
  bool is_afresh = false;  ///< Measure the curves that there are again.
};

/// Throws std::invalid_argument unless the problems are of one kind, which the exercise's method
/// can solve.
void require_timeable(const ProjectPaths& paths, const Exercise& exercise, const Strings& problems);

/// The timing phase. It measures what timings.json lacks: a curve for each submission that passes
/// every check, and residual histories for some of the others. Where speed earns points, a timing
/// that is not settled leaves the student without a mark until the next run. It compiles `jobs`
/// files at once, and times with nothing else running. Returns lines for the instructor.
Strings time_class(const ProjectPaths& paths, const ExerciseResults& results,
                   const Sandbox& sandbox, const TimingRequest& request, std::size_t jobs);

}  // namespace krylab
