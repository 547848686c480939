#pragma once

// `run` and `solve` use several of a student's exercises at once. These say which one is at fault.

#include "common/method_registry.hpp"
#include "common/text.hpp"
#include "grader/course/exercise.hpp"

namespace krylab {

/// A sentence for each of these exercises that fails a visible check, and for each task that one
/// of them calls and that is wrong or missing.
Strings fault_warnings(const ProjectPaths& paths, const std::vector<Exercise>& exercises);

/// The exercises whose exports.cpp offers a part of the method. It goes by their text, because the
/// registry lacks an exercise that does not compile.
std::vector<Exercise> exercises_behind(const ProjectPaths& paths, const MethodRegistry& registry,
                                       const Method& method);

/// The ids of those for which is_unwritten holds.
Strings unwritten_among(const std::vector<Exercise>& exercises, const std::string& message = "");

}  // namespace krylab
