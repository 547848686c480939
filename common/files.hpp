#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "common/encoding.hpp"

namespace krylab {

/// The bytes of a file. Throws std::invalid_argument, naming the file, if it cannot be read.
std::string read_file(const std::filesystem::path& path);

/// Replaces the file in one step, so that a killed run leaves the old content or the new.
/// Makes missing folders. Throws std::invalid_argument if the place is unusable, and
/// std::runtime_error if the disk fails.
void write_file(const std::filesystem::path& path, std::string_view content);

inline std::string read_text(const std::filesystem::path& path) {
  return decode_text(read_file(path));
}

}  // namespace krylab
