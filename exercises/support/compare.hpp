#pragma once

// What the expect_ functions share.

#include "exercises/support/checks.hpp"

namespace krylab::checks {

/// Right code differs by rounding, about 1e-14 on the checks' systems; a float shows as 1e-8.
inline constexpr double agreement = 1e-10;

/// The largest difference, relative to the largest expected entry. Infinite if one is NaN.
double deviation(const Vector& actual, const Vector& expected);

/// Whether a deviation is the size that a `float` causes. Its exact value then means nothing.
inline bool is_single_precision(double deviation) {
  return deviation > agreement && deviation < 2e-6;
}

/// Notes the first wrong entry, for the finding.
void note_first_wrong(Exam& exam, const Vector& actual, const Vector& expected);

/// " on an irregular pattern", or "" for a plain grid.
inline std::string on_kind_of(const Case& system) {
  return system.kind.empty() ? "" : " on " + system.kind;
}

/// "On an irregular pattern:" as a line of its own, or "".
inline std::string heading_for(const Case& system) {
  return system.kind.empty() ? "" : "On " + system.kind + ":\n";
}

/// A sentence on which entries are wrong.
std::string wrong_entries(const Vector& actual, const Vector& expected);

}  // namespace krylab::checks
