#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace krylab {

namespace fs = std::filesystem;

/// As `read_text`, or "" if there is no such file.
std::string text_if_present(const fs::path& file);

/// The first executable of this name on PATH.
std::optional<fs::path> find_program(const std::string& name);

/// Whether `path` is `folder` or lies in it, going by their names alone.
bool is_within(const fs::path& path, const fs::path& folder);

/// The files in `folder` and its subfolders, sorted, and relative to it. It leaves out names that
/// start with a dot, such as those of editors' backups.
std::vector<fs::path> files_under(const fs::path& folder);

}  // namespace krylab
