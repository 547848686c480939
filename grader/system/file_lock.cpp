#include "grader/system/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace krylab {

FileLock::FileLock(const fs::path& file)
    : descriptor_(open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) throw std::system_error(errno, std::generic_category());
}

FileLock::~FileLock() {
  close(descriptor_);
}

void FileLock::lock() const {
  flock(descriptor_, LOCK_EX);
}

bool FileLock::try_lock(Mode mode) const {
  return flock(descriptor_, (mode == Mode::shared ? LOCK_SH : LOCK_EX) | LOCK_NB) == 0 ||
         errno != EWOULDBLOCK;
}

}  // namespace krylab
