#pragma once

#include "instructor/exports/similar_work.hpp"

namespace krylab {

inline constexpr const char* similar_file = "similar.html";

inline constexpr const char* similar_notice =
    "A reason to look, and no proof: students who follow the same book or the same tutor can "
    "agree. "
    "What the skeleton, the sheet or many in the class have is not counted, and teammates are left "
    "out.";

/// "Student 07 and Student 12"
std::string names_of(const SimilarPair& pair);

/// "the written answers (100 %), the code's structure (85 %). Also alike: Student 31"
std::string what_is_shared(const SimilarPair& pair);

/// Each pair side by side, under the anchor pair-1, pair-2 and so on.
std::string similar_page(const ExerciseResults& results, const SimilarWork& similar);

}  // namespace krylab
