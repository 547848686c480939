#pragma once

#include "instructor/grading/grade.hpp"

namespace krylab {

inline constexpr const char* demo_exercise = "03-cg-ssor";

/// Grades and times the synthetic sample class, solves the aquifer with the solutions, and puts all
/// of it on `out`/index.html.
GradingSummary run_demo(const ProjectPaths& paths, const fs::path& out);

}  // namespace krylab
