#pragma once

#include "grader/instructor/grade.hpp"

namespace krylab {

inline constexpr const char* demo_exercise = "03-cg-ssor";

/// Grades and times the synthetic sample class, solves the aquifer with the solutions, and puts all
/// of it on `out`/index.html.
GradeOutcome run_demo(const Layout& layout, const fs::path& out);

}  // namespace krylab
