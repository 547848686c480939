#pragma once

#include <vector>

#include "grader/instructor/grade.hpp"

namespace krylab {

/// Gathers what shards left in `request.out` and in `folders`, and writes the exports. A student
/// whom no shard has graded is a gap: named, and without a score. Without `request.exercise`, it
/// takes every exercise that has shards.
GradeOutcome merge_shards(const Layout& layout, const GradeRequest& request,
                          const std::vector<fs::path>& folders);

}  // namespace krylab
