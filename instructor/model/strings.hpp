#pragma once

// Reading names and numbers that people have typed.

#include <optional>
#include <string>
#include <string_view>

#include "common/text.hpp"

namespace krylab {

inline constexpr const char* digits = "0123456789";

/// Not empty, and nothing but digits.
bool is_digits(std::string_view word);

/// The same for two spellings of a name that differ in case, in Unicode's form or in outer blanks.
std::string comparable(std::string_view name);

/// The same, and without blanks and punctuation, which platforms take out of names.
std::string letters_of(std::string_view name);

/// The same again, and "Alpha, Aa" is "Aa Alpha".
std::string comparable_name(const std::string& name);

/// The same for an id before and after a spreadsheet has made 007 into 7 or 7.0.
std::string comparable_id(const std::string& id);

/// What follows the last slash of a path.
std::string last_part(const std::string& path);

/// Whether `end` is the path, or its last parts.
bool path_ends_in(const std::string& path, const std::string& end);

/// A run of letters or of digits, with the punctuation before it.
struct Word {
  std::string gap;
  std::string text;
};

/// Of `comparable(phrase)`. Digits of any script become 0 to 9, and an ideograph is a word alone.
std::vector<Word> words_of(std::string_view phrase);

/// A finite number with a decimal point or a decimal comma, and nothing else.
std::optional<double> read_decimal(std::string_view typed);

/// "a, b, c and 4 more"
std::string first_few(Strings names, std::size_t most = 8);

}  // namespace krylab
