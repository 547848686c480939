#pragma once

// What may have gone out of date in a mark. Each stays listed until it is mended or confirmed.

#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

/// What a row's time, written mark and override are about now, and the digest of its work.
RowMemory memory_now(const ExerciseResults& results, const GradeRow& row, Decisions decisions,
                     const std::string& roster_digest);

/// Carries into `row.memory` what still holds of `before`, and returns a sentence for each doubt.
Strings doubts_about(GradeRow& row, const RowMemory& before, const ExerciseResults& results);

}  // namespace krylab
