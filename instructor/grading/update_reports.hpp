#pragma once

#include <string>
#include <vector>

#include "grader/judging/examiner.hpp"
#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

/// Gives each of `students` who has a file a report under `fingerprint`, and stores it at once.
/// Identical sources are examined once, and current reports not at all. A fault of the grader is
/// stored as such and stops nobody else. Returns a line about each fault.
std::vector<std::string> update_reports(const ExerciseResults& results, const Examiner& examiner,
                                        const std::string& fingerprint,
                                        const std::vector<std::string>& students, std::size_t jobs);

}  // namespace krylab
