#pragma once

#include <optional>
#include <string>
#include <vector>

#include "instructor/gradebook/exercise_results.hpp"
#include "instructor/gradebook/roster.hpp"

namespace krylab {

/// The worksheet that was downloaded, in its own language and notation, with grades and comments.
std::string moodle_worksheet(const Roster& worksheet, const std::vector<GradeRow>& rows);

/// Packs the exercise's feedback pages under the names that Moodle looks for.
void write_moodle_feedback(const fs::path& zip, const ExerciseResults& results,
                           const std::optional<Roster>& roster, const std::vector<GradeRow>& rows);

}  // namespace krylab
