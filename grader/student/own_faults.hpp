#pragma once

// `run` and `solve` use several of a student's exercises at once. These say which one is at fault.

#include "common/method_registry.hpp"
#include "common/text.hpp"
#include "grader/course/exercise.hpp"

namespace krylab {

/// A sentence for each of these exercises that fails a visible check, and for each task that one
/// of them calls and that is wrong or missing.
Strings fault_warnings(const ProjectPaths& paths, const std::vector<Exercise>& exercises);

/// The exercises that offer a part of the method, or the scheme or the closure of these names.
/// For the solver `auto`, that is each one with a solver or a preconditioner. A run through
/// time, which `steps`, needs the one that offers the march too.
std::vector<Exercise> exercises_behind(const ProjectPaths& paths, const MethodRegistry& registry,
                                       const Method& method, const std::string& scheme = "",
                                       const std::string& closure = "", bool steps = false);

/// The ids of those for which is_unwritten holds.
Strings unwritten_among(const std::vector<Exercise>& exercises, const std::string& message = "");

}  // namespace krylab
