#pragma once

// The words in a date, in any language that ICU knows.

#include <optional>

#include "common/text.hpp"

namespace krylab {

struct DateWords {
  int month = 0;  ///< From 1. 0 if none is named.
  std::optional<bool> is_afternoon;
  Strings numbers;  ///< Those that are no part of a name, as the 11 of "tháng 11" is.
};

/// Reads them in the language that explains most of them, so that "martes" is no March in Galician.
/// Nothing if such languages disagree: "listopad" is October in Croatian, and November in Polish.
std::optional<DateWords> read_date_words(const Strings& words);

}  // namespace krylab
