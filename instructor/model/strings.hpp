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

/// A finite number with a decimal point or a decimal comma, and nothing else.
std::optional<double> read_decimal(std::string_view typed);

}  // namespace krylab
