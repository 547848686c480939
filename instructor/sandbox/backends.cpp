#include "instructor/sandbox/backends.hpp"

#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <random>

#include "common/text.hpp"

namespace krylab {
namespace {

void append(Strings& words, const Strings& more) {
  words.insert(words.end(), more.begin(), more.end());
}

bool holds_secret(const fs::path& folder, const SystemPaths& system) {
  return std::any_of(system.secrets.begin(), system.secrets.end(), [&](const fs::path& secret) {
    return secret != folder && is_within(secret, folder);
  });
}

/// `command` behind `words`, which end with the helper and the flags of their own kind.
Command behind(Strings words, Command command, const Permissions& permissions) {
  if (!permissions.writable.empty()) append(words, {"--write", permissions.writable});
  if (permissions.may_spawn) words.emplace_back("--spawn");
  words.emplace_back("--");
  command.arguments.insert(command.arguments.begin(), words.begin(), words.end());
  return command;
}

class Bubblewrap final : public Sandbox {
 public:
  Bubblewrap(const SystemPaths& system, const fs::path& bwrap) : system_(system) {
    start_ = {system.helper, "--relay", bwrap,   "--unshare-all", "--die-with-parent", "--cap-drop",
              "ALL",         "--proc",  "/proc", "--dev-bind",    "/dev/null",         "/dev/null"};
    for (const fs::path& path : system.readable) {
      if (fs::is_symlink(path) && path.parent_path() == "/") {
        append(start_, {"--symlink", fs::read_symlink(path), path});
      } else {
        show(start_, path);
      }
    }
  }

  std::string name() const override { return "seccomp+bubblewrap"; }

  Command confine(Command command, const Permissions& permissions) const override {
    Strings words = start_;
    if (!command.directory.empty()) append(words, {"--dir", command.directory});
    // A folder comes before what is in it, or its masks would cover what is granted by name.
    std::vector<fs::path> readable = permissions.readable;
    readable.push_back(system_.helper);
    std::sort(readable.begin(), readable.end());
    for (const fs::path& path : readable) show(words, path);
    if (!permissions.writable.empty())
      append(words, {"--bind", permissions.writable, permissions.writable});
    append(words, {"--remount-ro", "/", "--chdir",
                   command.directory.empty() ? "/" : command.directory, system_.helper});
    return behind(std::move(words), std::move(command), permissions);
  }

 private:
  void show(Strings& words, const fs::path& path) const {
    append(words, {"--ro-bind-try", path, path});
    const fs::path real = fs::weakly_canonical(path);
    for (const fs::path& secret : system_.secrets) {
      if (secret == real || !is_within(secret, real) || !fs::exists(secret)) continue;
      const fs::path place = path / secret.lexically_relative(real);
      append(words, fs::is_directory(secret) ? Strings{"--tmpfs", place}
                                             : Strings{"--ro-bind", "/dev/null", place});
    }
  }

  SystemPaths system_;
  Strings start_;
};

class Landlock final : public Sandbox {
 public:
  explicit Landlock(const SystemPaths& system)
      : system_(system), start_{system.helper, "--landlock"} {
    for (const fs::path& path : system.readable) show(start_, fs::canonical(path));
  }

  std::string name() const override { return "seccomp+landlock"; }

  Command confine(Command command, const Permissions& permissions) const override {
    Strings words = start_;
    for (const fs::path& path : permissions.readable) show(words, fs::weakly_canonical(path));
    return behind(std::move(words), std::move(command), permissions);
  }

 private:
  /// Landlock has no way to deny, so a folder that holds a secret is granted piece by piece.
  void show(Strings& words, const fs::path& path) const {
    if (!holds_secret(path, system_)) return append(words, {"--read", path});
    for (const auto& entry : fs::directory_iterator(path)) {
      const bool is_secret =
          std::count(system_.secrets.begin(), system_.secrets.end(), entry.path()) > 0;
      if (!is_secret && !entry.is_symlink()) show(words, entry.path());
    }
  }

  SystemPaths system_;
  Strings start_;
};

bool is_open_to_others(const fs::path& secret) {
  for (fs::path path = secret; path.has_relative_path(); path = path.parent_path()) {
    const auto right = fs::is_directory(path) ? fs::perms::others_exec : fs::perms::others_read;
    if ((fs::status(path).permissions() & right) == fs::perms::none) return false;
  }
  return true;
}

class SeparateUser final : public Sandbox {
 public:
  explicit SeparateUser(const SystemPaths& system) : helper_(system.helper) {
    if (geteuid() != 0) throw std::runtime_error("only root can change to another user");
    Strings open;
    for (const fs::path& secret : system.secrets) {
      // Submissions are built in private folders there.
      if (secret == fs::canonical(fs::temp_directory_path())) continue;
      if (fs::exists(secret) && is_open_to_others(secret)) open.push_back(secret);
    }
    if (!open.empty()) {
      throw std::runtime_error("every user may read the secrets. Run: chmod o-rwx " +
                               join(open, " "));
    }
    for (uid_t user = first_user; user < first_user + user_count; ++user) {
      if (getpwuid(user) == nullptr) users_.push_back(user);
    }
    if (users_.empty()) throw std::runtime_error("no user id is free");
  }

  std::string name() const override { return "seccomp+user"; }

  Command confine(Command command, const Permissions& permissions) const override {
    // A new user each time, so that no submission can enter another's folder.
    Strings words{helper_, "--user", text(users_[next_++ % users_.size()])};
    for (const fs::path& path : permissions.readable) append(words, {"--read", path});
    return behind(std::move(words), std::move(command), permissions);
  }

 private:
  // Debian leaves these unassigned, and they exist in a container that maps only 65536 ids.
  static constexpr uid_t first_user = 60600;
  static constexpr uid_t user_count = 500;

  fs::path helper_;
  std::vector<uid_t> users_;
  mutable std::atomic<std::size_t> next_ = std::random_device()();
};

}  // namespace

std::unique_ptr<Sandbox> bubblewrap_sandbox(const SystemPaths& system) {
  const auto bwrap = find_program("bwrap");
  if (!bwrap) throw std::runtime_error("bwrap is not installed");
  return std::make_unique<Bubblewrap>(system, *bwrap);
}

std::unique_ptr<Sandbox> landlock_sandbox(const SystemPaths& system) {
  return std::make_unique<Landlock>(system);
}

std::unique_ptr<Sandbox> user_sandbox(const SystemPaths& system) {
  return std::make_unique<SeparateUser>(system);
}

}  // namespace krylab
