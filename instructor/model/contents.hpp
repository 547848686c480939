#pragma once

#include <map>

#include "common/text.hpp"
#include "grader/course/project_paths.hpp"

namespace krylab {

/// What cmake/contents.txt says about the project's own files.
class Contents {
 public:
  explicit Contents(const ProjectPaths& paths);

  /// The paths or patterns of a group, such as "source".
  const Strings& operator[](const std::string& group) const { return groups_.at(group); }

 private:
  std::map<std::string, Strings> groups_;
};

/// The files under `folder` that a pattern matches, relative to it. A pattern without a * is taken
/// as it is, so that a missing file is noticed when it is read.
std::vector<fs::path> matching_files(const fs::path& folder, const std::string& pattern);

}  // namespace krylab
