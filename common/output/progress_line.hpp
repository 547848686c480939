#pragma once

#include <mutex>
#include <string>

#include "common/machine.hpp"

namespace krylab {

/// Progress on standard error. A terminal gets one line that is rewritten. A log gets a line for
/// each stage.
class ProgressLine {
 public:
  explicit ProgressLine(std::string topic) : topic_(std::move(topic)) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  /// Only a terminal shows the `step` within the stage.
  void show(const std::string& stage, const std::string& step = "");
  void clear() const;

 private:
  std::string topic_;
  std::string stage_;
};

/// "examined 7 of 10, about 0:02 left". Threads may share it.
class CountedProgress {
 public:
  /// It says nothing at all in the first `silent_seconds`.
  CountedProgress(std::string verb, std::size_t total, double silent_seconds = 0)
      : verb_(std::move(verb)), total_(total), silent_seconds_(silent_seconds) {}

  void count_one();

 private:
  std::string verb_;
  std::size_t total_;
  double silent_seconds_;
  std::size_t done_ = 0;
  double start_ = seconds_now();
  double shown_ = start_;
  ProgressLine line_{""};
  std::mutex mutex_;
};

/// Prints a line on standard error that stays, over any progress line that is showing.
void print_status(const std::string& line);

}  // namespace krylab
