#include "instructor/gradebook/earlier_versions.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

fs::path version_of(const fs::path& file, std::size_t number) {
  return file.parent_path() / "earlier" /
         text(file.stem().string(), '-', number, file.extension().string());
}

}  // namespace

std::string bytes_if_present(const fs::path& file) {
  return fs::exists(file) ? read_file(file) : "";
}

std::vector<fs::path> earlier_versions(const fs::path& file) {
  std::vector<fs::path> versions;
  while (fs::exists(version_of(file, versions.size() + 1))) {
    versions.push_back(version_of(file, versions.size() + 1));
  }
  return versions;
}

bool was_replaced(const fs::path& file, const std::string& content) {
  const std::vector<fs::path> versions = earlier_versions(file);
  const auto is_it = [&](const fs::path& version) { return read_file(version) == content; };
  return std::any_of(versions.begin(), versions.end(), is_it) && bytes_if_present(file) != content;
}

void keep_version(const fs::path& file) {
  const std::string content = bytes_if_present(file);
  const std::vector<fs::path> versions = earlier_versions(file);
  if (content.empty() || (!versions.empty() && read_file(versions.back()) == content)) return;
  write_file(version_of(file, versions.size() + 1), content);
}

void replace_keeping(const fs::path& file, const std::string& content) {
  if (bytes_if_present(file) == content) return;
  keep_version(file);
  if (content.empty()) {
    fs::remove(file);
  } else {
    write_file(file, content);
  }
}

}  // namespace krylab
