#pragma once

// The parts of krylab-confine, which restricts itself and then becomes the command that it is
// given. Each throws std::system_error if the kernel refuses.

#include <sys/types.h>

#include <cerrno>
#include <string>
#include <system_error>
#include <vector>

namespace krylab::confine {

struct Permissions {
  std::vector<std::string> readable;
  std::string writable;
  bool may_spawn = false;
};

/// Landlock: no file but those granted can be opened, made or removed.
void restrict_files(const Permissions& permissions);

/// Becomes `user`, who is given the writable folder. A granted path that lies behind a closed
/// folder is opened beforehand, and `command` is changed to reach it through that descriptor.
void become_user(uid_t user, const Permissions& permissions, std::vector<std::string>& command);

/// seccomp: every system call fails but those that a computation needs, or a compiler.
void restrict_calls(const Permissions& permissions);

template <class Status>
Status require(Status status, const std::string& action) {
  if (status < 0) throw std::system_error(errno, std::generic_category(), action);
  return status;
}

}  // namespace krylab::confine
