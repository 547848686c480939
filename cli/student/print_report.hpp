#pragma once

// A report, as a student sees it on the terminal.

#include "grader/student/progress.hpp"

namespace krylab {

void print_report(const ProjectPaths& paths, const Exercise& exercise,
                  const SubmissionReport& report);

}  // namespace krylab
