#pragma once

#include <string>
#include <vector>

#include "grader/course/project_paths.hpp"
#include "grader/system/archive.hpp"

namespace krylab {

/// A sentence for each file that holds the seed, or a run of statements from a source under
/// reference/. Spacing does not hide a copy; new variable names do.
std::vector<std::string> find_leaks(const ProjectPaths& paths, const FileSet& files,
                                    const std::string& seed);

/// Throws std::invalid_argument if `folder` is no place for a handout: it is part of the course, or
/// holds solutions, now or in its git history.
void require_harmless_folder(const ProjectPaths& paths, const fs::path& folder);

}  // namespace krylab
