#pragma once

// Frames mark where one piece of a stream ends and the next begins.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace krylab {

using FrameLength = std::uint64_t;  ///< Little-endian.

/// Bytes with their length in front.
std::string framed(std::string_view bytes);

/// If `buffer` starts with a whole frame, removes it and returns its content.
std::optional<std::string> take_frame(std::string& buffer);

/// The content of the frame that `bytes` starts with, if it is whole.
std::optional<std::string_view> first_frame(std::string_view bytes);

}  // namespace krylab
