#pragma once

// From a gradebook of release 1, which kept no course file, and whose marks had no memory.

#include "instructor/gradebook/records.hpp"

namespace krylab {

/// Throws std::invalid_argument if such a gradebook's marks were not made under this course file,
/// which nobody has named.
void require_same_course(const ProjectPaths& paths, const fs::path& out, const Course& course);

/// Rewrites each marks.json of version 1, and keeps the old one. Call it before anything new is
/// stored, since it notes what the marks were given for.
void upgrade_marks(const ProjectPaths& paths, const fs::path& out, const Course& course);

}  // namespace krylab
