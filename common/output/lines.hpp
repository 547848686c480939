#pragma once

// Fitting text into a given width.

#include <string>
#include <string_view>

#include "common/text.hpp"

namespace krylab {

/// The letters in UTF-8 text, which is about the columns that it takes.
std::size_t letters_in(std::string_view words);

/// Breaks at spaces into lines of at most `width` letters. A longer word gets a line of its own.
Strings wrapped(std::string_view words, std::size_t width);

/// Made printable, and cut at its end to at most `bytes`.
std::string truncated(std::string_view words, std::size_t bytes);

/// Made printable and put on one line, with an ellipsis in its middle if it has more than `most`
/// letters.
std::string abbreviated(std::string_view words, std::size_t most);

}  // namespace krylab
