#include "instructor/gradebook/folder_lock.hpp"

#include <system_error>

#include "common/text.hpp"

namespace krylab {

FolderLock::FolderLock(const fs::path& out, FileLock::Mode mode) {
  std::error_code ignored;
  const bool is_new = fs::create_directories(out, ignored);
  constexpr fs::perms others = fs::perms::group_all | fs::perms::others_all;
  const auto is_open = [&] {
    return (fs::status(out, ignored).permissions() & others) != fs::perms::none;
  };
  if (fs::is_directory(out, ignored) && is_open()) {
    // A folder such as /tmp is everyone's by design.
    if ((fs::status(out).permissions() & fs::perms::sticky_bit) != fs::perms::none) {
      throw std::invalid_argument(
          out.string() + " is shared with other users. Choose a folder inside it as --out.");
    }
    fs::permissions(out, others, fs::perm_options::remove, ignored);
    if (is_open())
      notice_ = out.string() + " can be read by other users, and could not be made private.";
    if (!is_open() && !is_new)
      notice_ = out.string() + " was open to other users, and is now private.";
  }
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
