#pragma once

// Small readings and spellings that the instructor's side shares.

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

/// Whether `word` is among the words of `list`, which has | between them.
bool is_one_of(std::string_view word, std::string_view list);

/// A finite number with a decimal point or a decimal comma, and nothing else.
std::optional<double> read_decimal(std::string_view typed);

/// "7.5": at most two decimals.
std::string points_text(double points);

/// "1 student", "2 students".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace krylab
