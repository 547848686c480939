#pragma once

#include "grader/student/doctor.hpp"

namespace krylab {

/// What `doctor` tries for an instructor only. They refer to `paths`.
std::vector<Requirement> instructor_requirements(const ProjectPaths& paths);

}  // namespace krylab
