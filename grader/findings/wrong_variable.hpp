#pragma once

#include <optional>

#include "grader/findings/wrong_value.hpp"

namespace krylab::findings {

/// The cause, if the formula may well be right, and one of its variables is unset, out of date,
/// overwritten or hidden.
std::optional<Clue> wrong_variable(const WrongValue& value);

}  // namespace krylab::findings
