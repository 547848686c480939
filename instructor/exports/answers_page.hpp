#pragma once

#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

/// Everyone's written answers on one page, in the order of adjustments.csv.
std::string answers_page(const ExerciseResults& results, const std::vector<const GradeRow*>& works);

}  // namespace krylab
