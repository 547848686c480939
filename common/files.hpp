#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace krylab {

/// The bytes of a file. Throws std::invalid_argument, naming the file, if it cannot be read.
std::string read_file(const std::filesystem::path& path);

/// Replaces the file in one step, so that a killed run leaves the old content or the new.
/// Makes missing folders. Throws std::invalid_argument if the place is unusable, and
/// std::runtime_error if the disk fails.
void write_file(const std::filesystem::path& path, std::string_view content);

/// UTF-8 with LF line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32. Bytes that are
/// none of these are taken as Windows-1252, which includes Latin-1.
std::string decode_text(std::string bytes);

inline std::string read_text(const std::filesystem::path& path) {
  return decode_text(read_file(path));
}

/// `bytes` with U+FFFD for each byte that is not UTF-8, and for control characters other than tab
/// and line feed. The result is safe for terminals, JSON and XML 1.0.
std::string printable(std::string_view bytes);

}  // namespace krylab
