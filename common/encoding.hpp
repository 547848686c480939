#pragma once

#include <string>
#include <string_view>

namespace krylab {

/// UTF-8 with LF line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32. Bytes that are
/// none of these are taken as Windows-1252, which includes Latin-1.
std::string decode_text(std::string bytes);

/// `bytes` with U+FFFD for each byte that is not UTF-8, and for control characters other than tab
/// and line feed. The result is safe for terminals, JSON and XML 1.0.
std::string printable(std::string_view bytes);

}  // namespace krylab
