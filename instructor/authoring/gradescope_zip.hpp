#pragma once

#include "instructor/model/course.hpp"

namespace krylab {

/// Writes the zip that Gradescope builds an autograder from. It holds krylab's sources, the
/// solutions and the seed, so it is as secret as they are.
void write_gradescope_zip(const ProjectPaths& paths, const Course& course, const Exercise& exercise,
                          const fs::path& zip);

}  // namespace krylab
