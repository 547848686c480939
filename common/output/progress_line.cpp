#include "common/output/progress_line.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "common/encoding.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

constexpr const char* erase_line = "\r\033[K";

bool is_on_terminal() {
  return isatty(STDERR_FILENO) != 0;
}

std::string minutes_and_seconds(double seconds) {
  const auto whole = static_cast<long>(seconds);
  return fmt::format("{}:{:02}", whole / 60, whole % 60);
}

}  // namespace

void ProgressLine::show(const std::string& stage, const std::string& step) {
  const std::string line = topic_.empty() ? stage : text(topic_, ": ", stage);
  if (is_on_terminal()) {
    fmt::print(stderr, "{}{:.78}", erase_line,
               printable(step.empty() ? line : text(line, ": ", step)));
  } else if (stage != stage_) {
    print_status(line);
  }
  stage_ = stage;
}

void ProgressLine::clear() const {
  if (!stage_.empty() && is_on_terminal()) std::fputs(erase_line, stderr);
}

void CountedProgress::count_one() {
  constexpr double terminal_interval = 0.05;
  constexpr double log_interval = 5;
  const std::lock_guard lock(mutex_);
  const double now = seconds_now();
  const double taken = now - start_;
  const bool is_done = ++done_ == total_;
  const bool is_due = now - shown_ >= (is_on_terminal() ? terminal_interval : log_interval);
  if (taken < silent_seconds_ || !(is_done || is_due)) return;
  const std::string count = text(verb_, ' ', done_, " of ", total_);
  if (is_done) return print_status(text(count, ", in ", minutes_and_seconds(taken)));
  shown_ = now;
  line_.show(
      text(count, ", about ", minutes_and_seconds(taken / done_ * (total_ - done_)), " left"));
}

void print_status(const std::string& line) {
  fmt::print(stderr, "{}{}\n", is_on_terminal() ? erase_line : "", printable(line));
}

}  // namespace krylab
