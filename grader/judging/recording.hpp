#pragma once

#include "grader/build/toolchain.hpp"
#include "grader/judging/diagnosis.hpp"

namespace krylab {

/// What the solution and the known mistakes do in the checks. It holds numbers and the mistakes'
/// explanations, and no code, so the one for the public seed goes into the handout.
struct Recording {
  Message replies;
  std::vector<KnownMistake> mistakes;

  /// For CheckRun::solution.
  std::optional<Message> reply(const std::string& key) const;

  std::string encode() const;
  static Recording read(const fs::path& file);
};

/// Its name in a handout's exercise folder.
inline constexpr const char* recording_file = "recorded.bin";

/// The judge with the visible checks and, outside a handout, the hidden ones too.
fs::path build_judge(const Toolchain& toolchain, const Exercise& exercise);

/// The worker that holds the solution.
fs::path build_solution(const Toolchain& toolchain, const Exercise& exercise);

/// Changes with everything that a verdict on this exercise depends on, but the seed.
std::string fingerprint_of(const Toolchain& toolchain, const Exercise& exercise);

/// The file with the recording for the visible checks: the handout's, or one from the cache.
fs::path public_recording(const Toolchain& toolchain, const Exercise& exercise);

/// The file with the solution's replies to every check under the secret seed.
fs::path secret_recording(const Toolchain& toolchain, const Exercise& exercise,
                          const std::string& seed);

}  // namespace krylab
