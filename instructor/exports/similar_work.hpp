#pragma once

#include <array>

#include "instructor/exports/fingerprints.hpp"
#include "instructor/gradebook/class_marks.hpp"

namespace krylab {

/// Two works that share much of what few others have. A hint, and no verdict.
struct SimilarPair {
  struct Side {
    std::string name;
    std::string source;
    std::string answers;
    std::set<int> source_lines;  ///< Those with something that both have.
    std::set<int> answer_lines;
  };

  std::array<Side, 2> sides;
  /// The readings that give the hint, each with the share of what is unusual in it that both have.
  std::map<Reading, double> shares;
  Strings others;  ///< The names of those who are like one of the two, or like one of these.
};

struct SimilarWork {
  std::vector<SimilarPair> pairs;  ///< The strongest few.
  std::size_t more = 0;
};

/// Right answers look alike here, so nothing counts that the skeleton, the sheet or the solution's
/// code has, or that many in the class have. Teammates are no pair. A group of copies is one pair
/// and its `others`. The solution with the model answers counts as one more work.
SimilarWork find_similar_work(const ExerciseResults& results, const ClassMarks& marks);

}  // namespace krylab
