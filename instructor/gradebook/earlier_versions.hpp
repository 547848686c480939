#pragma once

// A gradebook replaces no file that someone gave it without keeping a copy. Those of cg.cpp are
// earlier/cg-1.cpp, earlier/cg-2.cpp and so on, beside it.

#include <string>
#include <vector>

#include "grader/system/file_system.hpp"

namespace krylab {

/// "" if there is no such file.
std::string bytes_if_present(const fs::path& file);

/// The oldest first.
std::vector<fs::path> earlier_versions(const fs::path& file);

/// Whether the file has had this content, and has another now.
bool was_replaced(const fs::path& file, const std::string& content);

/// Adds a copy, unless the newest one is the same.
void keep_version(const fs::path& file);

/// Keeps what is there, and then writes the file or, without content, removes it. It leaves a file
/// that would not change alone.
void replace_keeping(const fs::path& file, const std::string& content);

}  // namespace krylab
