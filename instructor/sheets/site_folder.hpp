#pragma once

#include "grader/system/archive.hpp"

namespace krylab {

/// Writes the files into the folder, and removes those of an earlier run, so that no sheet is
/// posted by mistake. Throws std::invalid_argument, and changes nothing, if that would cost a file
/// that krylab did not write or that has been changed since.
void write_site(const fs::path& folder, const FileSet& files);

}  // namespace krylab
