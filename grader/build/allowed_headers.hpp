#pragma once

// A student's file may include common/, its exercise's header and those of the exercises that it
// may call. The compiler is shown a copy of just those, so `check` sees what grading sees.

#include "grader/course/exercise.hpp"

namespace krylab {

/// That copy, in the cache. It has the layout of the course.
fs::path allowed_headers(const ProjectPaths& paths, const Exercise& exercise);

/// In a handout, the file with a digest of each file of common/ as it was handed out.
inline constexpr const char* originals_file = "internal/originals";

/// Its line for one file. Comments and layout do not count.
std::string original_entry(const std::string& name, const std::string& content);

/// Throws std::invalid_argument if a student has changed common/, since grading has the original.
void require_original_library(const ProjectPaths& paths);

}  // namespace krylab
