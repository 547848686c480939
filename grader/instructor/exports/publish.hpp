#pragma once

#include "grader/instructor/grade.hpp"

namespace krylab {

/// Marks everyone in the book, and writes all pages and exports. `gaps` stand in for the results
/// of those students. `notices` are those that the run has had so far.
GradeOutcome publish(const Layout& layout, const Course& course, const Book& book,
                     const GradeRequest& request, std::vector<std::string> notices,
                     const std::vector<HandIn>& gaps = {});

}  // namespace krylab
