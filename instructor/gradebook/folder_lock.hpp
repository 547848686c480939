#pragma once

#include <optional>

#include "grader/system/file_lock.hpp"

namespace krylab {

/// Keeps two runs from working in one gradebook at once. Shards share it. Makes the folder if
/// need be, and private to the user. Throws std::invalid_argument if it is in use or cannot be
/// written to.
class FolderLock {
 public:
  FolderLock(const fs::path& out, FileLock::Mode mode);

  /// If the folder was open to others, a sentence about that.
  const std::string& notice() const { return notice_; }

 private:
  std::string notice_;
  std::optional<FileLock> lock_;
};

}  // namespace krylab
