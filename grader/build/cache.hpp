#pragma once

#include <functional>
#include <string>

#include "grader/course/project_paths.hpp"

namespace krylab {

/// The path of the cache's file `name`. If it is absent, `make` writes it to the draft path that
/// it is given. Other threads and processes wait for that, and never see half a file.
fs::path cached(const ProjectPaths& paths, const std::string& name,
                const std::function<void(const fs::path& draft)>& make);

/// A digest of the names and contents of the files under `folder` that end in one of `endings`.
std::string digest_of_files(const fs::path& folder, const std::vector<std::string>& endings);

}  // namespace krylab
