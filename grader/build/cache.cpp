#include "grader/build/cache.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"

namespace krylab {
namespace {

class FileLock {
 public:
  explicit FileLock(const fs::path& path)
      : descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
    if (descriptor_ < 0) {
      throw std::runtime_error(text("cannot write ", path.string(), ": ", std::strerror(errno),
                                    ". Set KRYLAB_CACHE to a folder of your own."));
    }
    flock(descriptor_, LOCK_EX);  // where locks do not work, the work is merely done twice
  }
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() { close(descriptor_); }

 private:
  int descriptor_;
};

}  // namespace

fs::path cached(const ProjectPaths& paths, const std::string& name,
                const std::function<void(const fs::path& draft)>& make) {
  fs::path file = paths.cache / name;
  if (fs::exists(file)) return file;
  std::error_code ignored;
  if (fs::create_directories(paths.cache, ignored)) {
    fs::permissions(paths.cache, fs::perms::owner_all, ignored);
  }
  const fs::path lock_file = file.string() + ".lock";
  const FileLock lock(lock_file);
  if (fs::exists(file)) return file;
  const fs::path draft = text(file.string(), ".draft-", getpid());
  make(draft);
  fs::rename(draft, file);
  fs::remove(lock_file, ignored);
  return file;
}

std::string digest_of_files(const fs::path& folder, const std::vector<std::string>& endings) {
  std::vector<std::string> parts;
  for (const auto& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    const auto fits = [&name](const std::string& ending) { return name.ends_with(ending); };
    if (name.starts_with('.') || std::none_of(endings.begin(), endings.end(), fits)) continue;
    parts.push_back(name + digest({read_file(entry.path())}));
  }
  std::sort(parts.begin(), parts.end());
  return digest(parts);
}

}  // namespace krylab
