#pragma once

#include <string>
#include <string_view>

namespace krylab {

/// The content of a gzip file; other bytes are returned as they are. Throws std::invalid_argument,
/// with `name`, if the file is damaged or its content would not fit in memory.
std::string gunzip(std::string bytes, const std::string& name);

std::string gzip(std::string_view content);

}  // namespace krylab
