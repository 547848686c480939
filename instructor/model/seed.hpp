#pragma once

#include <string>

#include "grader/course/project_paths.hpp"

namespace krylab {

/// Where the secret is kept: reference/course.seed or, if that folder is read-only and has none,
/// krylab/course.seed in the user's configuration folder.
fs::path seed_file(const ProjectPaths& paths);

/// The secret from which hidden problems are drawn: KRYLAB_SEED if that is set, else the content
/// of `seed_file`, which is made at random on first use.
std::string course_seed(const ProjectPaths& paths);

}  // namespace krylab
