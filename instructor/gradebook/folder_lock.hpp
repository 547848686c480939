#pragma once

#include <optional>

#include "grader/system/file_lock.hpp"

namespace krylab {

/// Keeps two runs from working in one gradebook at once. Shards share it. Makes the folder, private
/// to the user, if need be. Throws std::invalid_argument if it is in use or cannot be written to.
class FolderLock {
 public:
  FolderLock(const fs::path& out, FileLock::Mode mode);

 private:
  std::optional<FileLock> lock_;
};

}  // namespace krylab
