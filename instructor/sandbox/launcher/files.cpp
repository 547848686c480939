#include <fcntl.h>
#include <grp.h>
#include <linux/capability.h>
#include <linux/landlock.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <set>

#include "instructor/sandbox/launcher/confine.hpp"

namespace krylab::confine {
namespace {

namespace fs = std::filesystem;

// Landlock's rights by its version. Headers before Linux 6.2 do not name them all.
constexpr std::uint64_t rights_of_version_1 = (1 << 13) - 1;
constexpr std::uint64_t right_to_refer = 1 << 13;
constexpr std::uint64_t right_to_truncate = 1 << 14;
constexpr std::uint64_t read_file = LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_EXECUTE;

void allow(int rules, const std::string& path, std::uint64_t rights) {
  const int descriptor = open(path.c_str(), O_PATH | O_CLOEXEC);
  if (descriptor < 0) return;  // what is absent needs no right
  if (!fs::is_directory(path)) rights &= read_file | LANDLOCK_ACCESS_FS_WRITE_FILE;
  const landlock_path_beneath_attr rule{rights, descriptor};
  require(syscall(SYS_landlock_add_rule, rules, LANDLOCK_RULE_PATH_BENEATH, &rule, 0), path);
  close(descriptor);
}

bool lies_behind_closed_folder(const fs::path& path) {
  for (fs::path folder = path.parent_path(); folder.has_relative_path();
       folder = folder.parent_path()) {
    const fs::file_status status = fs::status(folder);
    const bool is_closed = (status.permissions() & fs::perms::others_exec) == fs::perms::none;
    if (fs::is_directory(status) && is_closed) return true;
  }
  return false;
}

/// A path that goes round every closed folder. It holds in this process and its children.
fs::path by_descriptor(const fs::path& path) {
  return "/proc/self/fd/" + std::to_string(require(open(path.c_str(), O_RDONLY), path));
}

/// Links each granted path that is out of reach into a tree in the writable folder, and points the
/// command's paths there. Neighbours stay neighbours, which -I and precompiled headers rely on.
void mirror(const Permissions& permissions, std::vector<std::string>& command) {
  const fs::path own = by_descriptor(permissions.writable);
  const fs::path tree = own / ".granted";
  fs::remove_all(tree);
  std::set<fs::path> granted(permissions.readable.begin(), permissions.readable.end());
  granted.insert(permissions.writable);
  for (const fs::path& path : granted) {
    const fs::path place = tree / path.relative_path();
    if (!fs::exists(path) || fs::exists(place)) continue;
    fs::create_directories(place.parent_path());
    fs::create_symlink(by_descriptor(path), place);
  }
  for (std::string& word : command) {
    const std::size_t start = word.starts_with("-I/") ? 2 : 0;
    const fs::path path = word.substr(start);
    if (path.is_absolute() && lies_behind_closed_folder(path / "any") &&
        fs::exists(tree / path.parent_path().relative_path())) {
      word.insert(start, tree);
    }
  }
  setenv("TMPDIR", own.c_str(), 1);
}

}  // namespace

void restrict_files(const Permissions& permissions) {
  const long version =
      require(syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION),
              "Landlock");
  const std::uint64_t all = rights_of_version_1 | (version >= 2 ? right_to_refer : 0) |
                            (version >= 3 ? right_to_truncate : 0);
  const int rules = static_cast<int>(
      require(syscall(SYS_landlock_create_ruleset, &all, sizeof all, 0), "Landlock"));
  for (const std::string& path : permissions.readable) {
    allow(rules, path, read_file | LANDLOCK_ACCESS_FS_READ_DIR);
  }
  allow(rules, "/proc/self", LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR);
  allow(rules, "/dev/null", LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_WRITE_FILE);
  if (!permissions.writable.empty()) allow(rules, permissions.writable, all);
  require(syscall(SYS_landlock_restrict_self, rules, 0), "Landlock");
  close(rules);

  // Root keeps its name, and with no_new_privs cannot regain these.
  __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
  std::array<__user_cap_data_struct, 2> none{};
  require(syscall(SYS_capset, &header, none.data()), "capset");
}

void become_user(uid_t user, const Permissions& permissions, std::vector<std::string>& command) {
  umask(022);  // the worker runs as another user than the linker that made it
  if (permissions.writable.empty()) {
    for (std::string& word : command) {
      const bool is_granted =
          std::count(permissions.readable.begin(), permissions.readable.end(), word) > 0;
      if (is_granted && lies_behind_closed_folder(word)) word = by_descriptor(word);
    }
  } else {
    mirror(permissions, command);
    require(lchown(permissions.writable.c_str(), user, user), permissions.writable);
    for (const auto& entry : fs::directory_iterator(permissions.writable)) {
      require(lchown(entry.path().c_str(), user, user), entry.path());
    }
  }
  require(setgroups(0, nullptr), "setgroups");
  require(setresgid(user, user, user), "setresgid");
  require(setresuid(user, user, user), "setresuid");
}

}  // namespace krylab::confine
