#pragma once

#include "grader/course/project_paths.hpp"

namespace krylab {

/// How each mark in a gradebook came about, as lines of text, for everyone whom an id, an email
/// address or a name fits. Throws std::invalid_argument if that is nobody.
std::string history_of(const ProjectPaths& paths, const fs::path& out, const std::string& student);

}  // namespace krylab
