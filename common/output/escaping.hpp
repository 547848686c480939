#pragma once

#include <string>
#include <string_view>

namespace krylab {

/// Any bytes as text that is safe in HTML and XML, both as content and inside a quoted attribute.
std::string escape_markup(std::string_view text);

/// One CSV field, quoted if need be. Text that a spreadsheet would run as a formula gets an
/// apostrophe in front, so write numbers without this function.
std::string csv_field(std::string_view text);

/// One word of a shell command, always in quotes.
std::string shell_word(std::string_view word);

}  // namespace krylab
