#include "instructor/gradebook/folder_lock.hpp"

#include <system_error>

#include "common/text.hpp"

namespace krylab {

FolderLock::FolderLock(const fs::path& out, FileLock::Mode mode) {
  std::error_code ignored;
  if (fs::create_directories(out, ignored)) fs::permissions(out, fs::perms::owner_all, ignored);
  try {
    lock_.emplace(out / ".lock");
  } catch (const std::system_error& error) {
    throw std::invalid_argument(
        text(out.string(), ": cannot write: ", error.code().message(), ". Choose another --out."));
  }
  if (!lock_->try_lock(mode)) {
    throw std::invalid_argument(out.string() + " is in use by another krylab. Wait for it to end.");
  }
}

}  // namespace krylab
