#include "instructor/model/contents.hpp"

#include <fnmatch.h>

#include "common/files.hpp"

namespace krylab {

Contents::Contents(const ProjectPaths& paths) {
  for (const std::string& line : split(read_text(paths.root / "cmake/contents.txt"), '\n')) {
    const std::size_t colon = line.find(':');
    if (line.starts_with('#') || colon == std::string::npos) continue;
    for (const std::string& path : split(line.substr(colon + 1), ' ')) {
      if (!path.empty()) groups_[line.substr(0, colon)].push_back(path);
    }
  }
}

std::vector<fs::path> matching_files(const fs::path& folder, const std::string& pattern) {
  const std::size_t star = pattern.find('*');
  if (star == std::string::npos) return {pattern};
  const fs::path start = fs::path(pattern.substr(0, star)).parent_path();
  std::vector<fs::path> files;
  if (!fs::is_directory(folder / start)) return files;
  for (const fs::path& file : files_under(folder / start)) {
    if (fnmatch(pattern.c_str(), (start / file).c_str(), 0) == 0) files.push_back(start / file);
  }
  return files;
}

}  // namespace krylab
