#pragma once

// What a gradebook keeps for all its exercises: a copy of the course file, and gradebook.json.

#include "instructor/gradebook/records.hpp"

namespace krylab {

/// Empty for a new gradebook, and for one of release 1.
std::optional<Settings> settings_of(const fs::path& out);
void store_settings(const fs::path& out, const Settings& settings);

/// The course file `named`, or else the one that the gradebook has kept, or else the project's. A
/// gradebook that began with the project's follows its edits. Writes nothing.
Course course_for(const ProjectPaths& paths, const fs::path& out, const fs::path& named,
                  Strings& notices);

/// Keeps the course file for later runs.
void keep_course(const ProjectPaths& paths, const fs::path& out, const Course& course);

/// The copy in `out`, if it is of a file that was named with --course.
std::optional<fs::path> named_course_in(const fs::path& out);

}  // namespace krylab
