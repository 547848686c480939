#pragma once

#include "instructor/model/course.hpp"

namespace krylab {

/// Grades `autograder`/submission into results/results.json, which is valid at every moment. A
/// fault of the grader leaves no results, so that Gradescope reports a failure and not a zero.
void run_autograder(const ProjectPaths& paths, const Course& course, const Exercise& exercise,
                    const fs::path& autograder, bool allow_no_sandbox);

}  // namespace krylab
