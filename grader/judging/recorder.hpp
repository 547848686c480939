#pragma once

// Makes recordings, and keeps them in the cache.

#include "grader/build/toolchain.hpp"
#include "grader/judging/recording.hpp"

namespace krylab {

/// Changes with everything that a report on this exercise depends on, but the seed.
std::string fingerprint_of(const Toolchain& toolchain, const Exercise& exercise);

/// The file with the recording for the visible checks: the handout's, or one from the cache.
fs::path public_recording(const Toolchain& toolchain, const Exercise& exercise);

/// The file with a handout's SheetReplays.
fs::path public_replays(const Toolchain& toolchain, const Exercise& exercise);

/// The file with the solution's replies to every check under the secret seed.
fs::path secret_recording(const Toolchain& toolchain, const Exercise& exercise,
                          const std::string& seed);

}  // namespace krylab
