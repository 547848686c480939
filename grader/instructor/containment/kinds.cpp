#include "grader/instructor/containment/kinds.hpp"

#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <random>

#include "common/text.hpp"

namespace krylab {
namespace {

using Words = std::vector<std::string>;

void append(Words& words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
}

bool holds(const fs::path& folder, const fs::path& path) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first ==
         folder.end();
}

bool holds_secret(const fs::path& folder, const View& view) {
  return std::any_of(view.secrets.begin(), view.secrets.end(), [&](const fs::path& secret) {
    return secret != folder && holds(folder, secret);
  });
}

/// `command` behind `words`, which end with the helper and the flags of their own kind.
Command behind(Words words, Command command, const Access& access) {
  if (!access.writable.empty()) append(words, {"--write", access.writable});
  if (access.may_spawn) words.emplace_back("--spawn");
  words.emplace_back("--");
  command.arguments.insert(command.arguments.begin(), words.begin(), words.end());
  return command;
}

class Bubblewrap final : public Sandbox {
 public:
  Bubblewrap(const View& view, const fs::path& bwrap) : view_(view) {
    start_ = {view.helper, "--relay", bwrap,   "--unshare-all", "--die-with-parent", "--cap-drop",
              "ALL",       "--proc",  "/proc", "--dev-bind",    "/dev/null",         "/dev/null"};
    for (const fs::path& path : view.system) {
      if (fs::is_symlink(path) && path.parent_path() == "/") {
        append(start_, {"--symlink", fs::read_symlink(path), path});
      } else {
        show(start_, path);
      }
    }
  }

  std::string name() const override { return "seccomp+bubblewrap"; }

  Command confine(Command command, const Access& access) const override {
    Words words = start_;
    if (!command.directory.empty()) append(words, {"--dir", command.directory});
    // A folder comes before what is in it, or its masks would cover what is granted by name.
    std::vector<fs::path> readable = access.readable;
    readable.push_back(view_.helper);
    std::sort(readable.begin(), readable.end());
    for (const fs::path& path : readable) show(words, path);
    if (!access.writable.empty()) append(words, {"--bind", access.writable, access.writable});
    append(words, {"--remount-ro", "/", "--chdir",
                   command.directory.empty() ? "/" : command.directory, view_.helper});
    return behind(std::move(words), std::move(command), access);
  }

 private:
  void show(Words& words, const fs::path& path) const {
    append(words, {"--ro-bind-try", path, path});
    const fs::path real = fs::weakly_canonical(path);
    for (const fs::path& secret : view_.secrets) {
      if (secret == real || !holds(real, secret) || !fs::exists(secret)) continue;
      const fs::path place = path / secret.lexically_relative(real);
      append(words, fs::is_directory(secret) ? Words{"--tmpfs", place}
                                             : Words{"--ro-bind", "/dev/null", place});
    }
  }

  View view_;
  Words start_;
};

class Landlock final : public Sandbox {
 public:
  explicit Landlock(const View& view) : view_(view), start_{view.helper, "--landlock"} {
    for (const fs::path& path : view.system) show(start_, fs::canonical(path));
  }

  std::string name() const override { return "seccomp+landlock"; }

  Command confine(Command command, const Access& access) const override {
    Words words = start_;
    for (const fs::path& path : access.readable) show(words, fs::weakly_canonical(path));
    return behind(std::move(words), std::move(command), access);
  }

 private:
  /// Landlock has no way to deny, so a folder that holds a secret is granted piece by piece.
  void show(Words& words, const fs::path& path) const {
    if (!holds_secret(path, view_)) return append(words, {"--read", path});
    for (const auto& entry : fs::directory_iterator(path)) {
      const bool is_secret =
          std::count(view_.secrets.begin(), view_.secrets.end(), entry.path()) > 0;
      if (!is_secret && !entry.is_symlink()) show(words, entry.path());
    }
  }

  View view_;
  Words start_;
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
  explicit SeparateUser(const View& view) : helper_(view.helper) {
    if (geteuid() != 0) throw std::runtime_error("only root can change to another user");
    Words open;
    for (const fs::path& secret : view.secrets) {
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

  Command confine(Command command, const Access& access) const override {
    // A new user each time, so that no submission can enter another's folder.
    Words words{helper_, "--user", text(users_[next_++ % users_.size()])};
    for (const fs::path& path : access.readable) append(words, {"--read", path});
    return behind(std::move(words), std::move(command), access);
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

std::unique_ptr<Sandbox> bubblewrap_sandbox(const View& view) {
  const auto bwrap = find_program("bwrap");
  if (!bwrap) throw std::runtime_error("bwrap is not installed");
  return std::make_unique<Bubblewrap>(view, *bwrap);
}

std::unique_ptr<Sandbox> landlock_sandbox(const View& view) {
  return std::make_unique<Landlock>(view);
}

std::unique_ptr<Sandbox> user_sandbox(const View& view) {
  return std::make_unique<SeparateUser>(view);
}

}  // namespace krylab
