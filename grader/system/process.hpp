#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "grader/system/file_system.hpp"

namespace krylab {

/// Zero means no limit. CPU time, not wall time, is what should end a loop, so that a busy
/// machine changes no verdict. The wall limit is for a process that sleeps.
struct Limits {
  double cpu_seconds = 0;
  double wall_seconds = 0;
  std::size_t memory_bytes = 0;  ///< Resident, over the whole process tree. Needs /proc.
  std::size_t file_bytes = 0;
  std::size_t output_bytes = 0;
};

struct Command {
  std::vector<std::string> arguments;    ///< The first is a path. No shell sees them.
  std::vector<std::string> environment;  ///< NAME=value. Nothing else is inherited.
  fs::path directory;
  Limits limits;
};

/// This process's environment, for a Command that is trusted with it.
std::vector<std::string> inherited_environment();

enum class ExitReason { exited, signalled, cpu_limit, wall_limit, memory_limit, output_limit };

struct ProcessResult {
  ExitReason reason = ExitReason::exited;
  int code = 0;        ///< The exit status or the signal.
  std::string output;  ///< Standard output and error, interleaved.

  bool succeeded() const { return reason == ExitReason::exited && code == 0; }
  /// By a person, or by the system when memory ran short, and not for passing one of our limits.
  bool was_killed() const;
};

/// A child in a session of its own, with an empty standard input and, as descriptor 3, a channel
/// for frames (see common/frames.hpp). The whole session is killed when it ends, passes a limit or
/// is destroyed. Throws std::runtime_error if the program cannot be started.
class Process {
 public:
  explicit Process(const Command& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Queues a frame for the child, and starts the limits on time and output afresh.
  void send(std::string_view frame);

  /// The child's next frame, or nothing if it has ended. One longer than `max_bytes` ends it.
  std::optional<std::string> receive(std::size_t max_bytes);

  /// Waits for the end.
  ProcessResult wait();

  void set_limits(const Limits& limits) { limits_ = limits; }

  /// What the child has printed since the last `send`.
  const std::string& output() const { return result_.output; }

 private:
  void pump();
  void read_available();
  void enforce_limits();
  void finish(std::optional<ExitReason> cause);

  pid_t pid_ = -1;
  int output_ = -1;
  int channel_ = -1;
  Limits limits_;
  ProcessResult result_;
  std::string outgoing_;
  std::size_t sent_ = 0;
  std::string incoming_;
  double wall_start_ = 0;
  double cpu_start_ = 0;
  double next_look_ = 0;
};

/// Runs a command to its end.
ProcessResult run(const Command& command);

/// Runs a trusted program to its end on our own terminal, with our environment and no limits. Its
/// standard output passes through ours, and the result has a copy.
ProcessResult run_attached(const std::vector<std::string>& arguments);

}  // namespace krylab
