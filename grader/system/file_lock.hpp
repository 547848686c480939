#pragma once

#include "grader/system/file_system.hpp"

namespace krylab {

/// A lock between processes and threads, which ends with this object. Some cluster file systems
/// have no locks, and there every attempt succeeds.
class FileLock {
 public:
  enum class Mode { exclusive, shared };

  /// Makes the file if need be, and does not lock it yet. Throws std::system_error.
  explicit FileLock(const fs::path& file);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  /// Waits for an exclusive lock.
  void lock() const;
  /// False if someone else holds it.
  bool try_lock(Mode mode) const;

 private:
  int descriptor_;
};

}  // namespace krylab
