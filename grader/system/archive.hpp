#pragma once

#include <map>
#include <string>

#include "grader/system/file_system.hpp"

namespace krylab {

struct PackedFile {
  std::string content;
  bool executable = false;
};

/// Files by their relative paths, with / between folders.
using FileSet = std::map<std::string, PackedFile>;

/// Writes a zip with UTF-8 names, replacing `path` in one step.
void write_zip(const fs::path& path, const FileSet& files);

}  // namespace krylab
