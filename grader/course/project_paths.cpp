#include "grader/course/project_paths.hpp"

#include <unistd.h>

#include <cstdlib>

#include "common/text.hpp"
#include "grader/system/build_info.hpp"

namespace krylab {
namespace {

fs::path from_environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr || *value == '\0' ? fs::path()
                                            : fs::weakly_canonical(fs::absolute(value));
}

fs::path user_cache() {
  if (const fs::path base = from_environment("XDG_CACHE_HOME"); !base.empty())
    return base / "krylab";
  if (const fs::path home = from_environment("HOME"); !home.empty()) return home / ".cache/krylab";
  return fs::current_path() / ".krylab-cache";
}

}  // namespace

void ProjectPaths::require_reference(const std::string& purpose) const {
  if (is_handout()) {
    throw std::invalid_argument(purpose + " needs the solutions, and this copy has none.");
  }
  if (access(reference.c_str(), R_OK | X_OK) != 0) {
    throw std::invalid_argument(
        text(purpose, " needs the solutions, and you may not read ", reference.string(), "."));
  }
}

ProjectPaths ProjectPaths::around(const fs::path& program) {
  ProjectPaths paths{.program = fs::canonical(program), .compiler = build_info::compiler};
  const fs::path prefix = paths.program.parent_path().parent_path();
  paths.libraries = prefix / "lib/krylab";
  paths.plugins = prefix / "lib/krylab-solutions";
  const bool installed = fs::exists(prefix / "share/krylab/exercises");
  paths.root = from_environment("KRYLAB_ROOT");
  if (paths.root.empty() && installed) {
    paths.root = prefix / "share/krylab";
    if (fs::exists(paths.plugins)) paths.reference = paths.plugins / "reference";
  } else {
    if (paths.root.empty()) paths.root = fs::weakly_canonical(build_info::source_dir);
    if (fs::exists(paths.root / "reference")) paths.reference = paths.root / "reference";
  }
  paths.internal = paths.root;
  if (fs::exists(paths.root / edition_file)) paths.internal /= "internal";
  paths.cache = from_environment("KRYLAB_CACHE");
  if (paths.cache.empty()) paths.cache = installed ? user_cache() : prefix / "cache";
  return paths;
}

}  // namespace krylab
