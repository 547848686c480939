#include "grader/system/file_system.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "common/files.hpp"
#include "common/text.hpp"

namespace krylab {

std::string text_if_present(const fs::path& file) {
  return fs::exists(file) ? read_text(file) : "";
}

std::optional<fs::path> find_program(const std::string& name) {
  const char* path = std::getenv("PATH");
  for (const std::string& folder : split(path != nullptr ? path : "/usr/bin:/bin", ':')) {
    const fs::path candidate = fs::path(folder) / name;
    if (access(candidate.c_str(), X_OK) == 0 && !fs::is_directory(candidate)) {
      return fs::absolute(candidate);
    }
  }
  return std::nullopt;
}

bool is_within(const fs::path& path, const fs::path& folder) {
  const fs::path relative = path.lexically_relative(folder);
  return !relative.empty() && *relative.begin() != "..";
}

std::vector<fs::path> files_under(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator(folder)) {
    const fs::path name = entry.path().filename();
    if (name.string().starts_with('.')) continue;
    if (!entry.is_directory()) {
      files.push_back(name);
      continue;
    }
    for (const fs::path& inner : files_under(entry.path())) files.push_back(name / inner);
  }
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace krylab
