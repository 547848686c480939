#pragma once

#include "grader/student/progress.hpp"

namespace krylab {

/// Runs the visible checks on the student's file. Without `only`, it notes the progress.
SubmissionReport check_own(const ProjectPaths& paths, const Exercise& exercise,
                           const std::string& only = "");

}  // namespace krylab
