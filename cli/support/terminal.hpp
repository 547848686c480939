#pragma once

#include <string>

#include "grader/system/file_system.hpp"

namespace krylab {

enum class Tone { good, bad, quiet, strong };

/// In colour if standard output is a terminal and NO_COLOR is not set.
std::string in_tone(Tone tone, const std::string& words);

/// Each line of `words`, wrapped and indented, with a line feed at the end.
std::string indented(const std::string& words, std::size_t indent);

/// A path as short as it can be written from the current directory.
std::string as_typed(const fs::path& path);

}  // namespace krylab
