#include "grader/build/cache.hpp"

#include <unistd.h>

#include <algorithm>
#include <memory>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/file_lock.hpp"

namespace krylab {
namespace {

std::unique_ptr<FileLock> wait_for_lock(const fs::path& file) {
  try {
    auto lock = std::make_unique<FileLock>(file);
    lock->lock();  // where locks do not work, the work is merely done twice
    return lock;
  } catch (const std::system_error& error) {
    throw std::runtime_error(text("cannot write ", file.string(), ": ", error.code().message(),
                                  ". Set KRYLAB_CACHE to a folder of your own."));
  }
}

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
  const auto lock = wait_for_lock(lock_file);
  if (fs::exists(file)) return file;
  const fs::path draft = text(file.string(), ".draft-", getpid());
  make(draft);
  fs::rename(draft, file);
  fs::remove(lock_file, ignored);
  return file;
}

std::string digest_of_files(const fs::path& folder, const std::vector<std::string>& endings) {
  std::vector<std::string> parts;
  for (const std::string name : files_under(folder)) {
    const auto fits = [&name](const std::string& ending) { return name.ends_with(ending); };
    if (std::any_of(endings.begin(), endings.end(), fits))
      parts.push_back(name + digest({read_file(folder / name)}));
  }
  return digest(parts);
}

}  // namespace krylab
