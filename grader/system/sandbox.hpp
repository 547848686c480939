#pragma once

#include <string>
#include <vector>

#include "grader/system/process.hpp"

namespace krylab {

/// What a confined command may touch, besides the system's own programs, headers and libraries.
struct Permissions {
  std::vector<fs::path> readable;  ///< Files or folders, which keep their paths.
  fs::path writable;               ///< One folder, or none.
  bool may_spawn = false;          ///< The compiler starts programs. A worker starts none.
};

/// Confines the compiler and the worker. This base class does not: it is for one's own code.
class Sandbox {
 public:
  virtual ~Sandbox() = default;

  /// Recorded in each result.
  virtual std::string name() const { return "none"; }

  bool confines() const { return name() != Sandbox::name(); }

  /// The command that runs `command` confined, with its descriptors 0 to 3. Thread-safe.
  virtual Command confine(Command command, const Permissions& /*permissions*/) const {
    return command;
  }
};

}  // namespace krylab
