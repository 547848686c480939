#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace krylab {

namespace fs = std::filesystem;

/// Where krylab's parts are, in a checkout, a handout or an installation.
struct ProjectPaths {
  fs::path program;    ///< The krylab executable.
  fs::path root;       ///< Holds common/, exercises/ and course.toml.
  fs::path reference;  ///< The solutions' folders. Empty in a handout.
  fs::path libraries;  ///< What submissions are linked with, and helper programs.
  fs::path plugins;    ///< reference.so and tuned.so.
  fs::path cache;      ///< Compiled solutions and recordings. As secret as `reference`.
  fs::path compiler;

  bool is_handout() const { return reference.empty(); }

  /// Throws std::invalid_argument if the solutions are absent or closed to this user.
  void require_reference(const std::string& purpose) const;

  /// The layout around an executable. The environment variable KRYLAB_ROOT names another course
  /// folder, and KRYLAB_CACHE another cache.
  static ProjectPaths around(const fs::path& program);
};

/// The first executable of this name on PATH.
std::optional<fs::path> find_program(const std::string& name);

/// A new, private, empty folder, removed with all that is in it on destruction.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const fs::path& path() const { return path_; }
  fs::path operator/(const fs::path& name) const { return path_ / name; }

 private:
  fs::path path_;
};

}  // namespace krylab
