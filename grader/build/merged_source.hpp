#pragma once

// Nearly all the time for compiling a known mistake goes into what it shares with the solution:
// the headers, their templates and the link. So an exercise's mistakes are compiled as one file.

#include "common/text.hpp"

namespace krylab {

/// The environment variable from which a merged source learns which variant it is to be.
inline constexpr const char* variant_variable = "KRYLAB_VARIANT";

/// Whether `variant` differs from `solution` only inside the bodies of functions.
bool can_merge(const std::string& solution, const std::string& variant);

/// One source that behaves as `variants[k]` if the variable holds k. It is the solution, with a
/// branch in a function for each variant that changes that function. All must pass `can_merge`.
std::string merged_source(const std::string& solution, const Strings& variants,
                          const std::string& file);

/// What the compiler calls the file where it speaks of that variant's branches.
std::string variant_file(std::size_t variant, const std::string& file);

}  // namespace krylab
