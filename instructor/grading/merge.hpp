#pragma once

#include <vector>

#include "instructor/grading/grade.hpp"

namespace krylab {

/// Gathers what shards left in `request.out` and in `folders`, and writes the exports. A student
/// whom no shard has graded is a gap: named, and without a score. Without `request.exercise`, it
/// takes every exercise that has shards.
GradingSummary merge_shards(const ProjectPaths& paths, const GradeRequest& request,
                            const std::vector<fs::path>& folders);

}  // namespace krylab
