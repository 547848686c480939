#pragma once

#include <mutex>

#include "grader/judging/replayer.hpp"

namespace krylab {

/// Its name in a handout's Exercise::internal.
inline constexpr const char* replays_file = "replays.bin";

/// Replays of the solution, and of each right alternative that has step comments too. A handout has
/// them in a file, for the visible checks: numbers, the names of variables and steps, and no code.
/// It refers to the toolchain and the exercise, and may be used on many threads.
class SheetReplays {
 public:
  SheetReplays(const Toolchain& toolchain, const Exercise& exercise)
      : toolchain_(toolchain), exercise_(exercise) {}

  /// Empty if a handout has none for this request.
  std::vector<findings::Trace> of(const Message& request) const;

  /// The content of a handout's file.
  std::string recorded_for(const std::vector<Message>& requests) const;

 private:
  struct Form {
    ProbedWorker probed;
    Message logs;  ///< In a handout, by the digest of the request.
  };

  const std::vector<Form>& forms() const;
  std::optional<Message> log_of(const Form& form, const Message& request) const;

  const Toolchain& toolchain_;
  const Exercise& exercise_;
  mutable std::mutex preparing_;
  mutable std::optional<std::vector<Form>> forms_;
};

}  // namespace krylab
