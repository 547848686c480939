#pragma once

#include "grader/system/archive.hpp"
#include "instructor/model/course.hpp"

namespace krylab {

/// The files that students get, from an allow-list. It has none that a student edits: the build
/// copies those out of each skeleton/ folder when they are missing, so unpacking a later handout
/// overwrites no work. Throws std::invalid_argument if a secret would get in or a skeleton has
/// been filled in.
FileSet handout_files(const ProjectPaths& paths, const Course& course);

/// Writes them into a folder, new or a student's, with the files to edit where those are missing.
void write_handout_folder(const fs::path& folder, const FileSet& files);

}  // namespace krylab
