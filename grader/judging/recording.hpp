#pragma once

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

inline constexpr int recording_format = 1;

/// Its name in a handout's Exercise::internal.
inline constexpr const char* recording_file = "recorded.bin";

}  // namespace krylab
