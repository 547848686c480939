#pragma once

#include <string>

#include "grader/system/file_system.hpp"

namespace krylab {

/// The file that marks a folder as a handout.
inline constexpr const char* edition_file = "internal/edition";

/// Where krylab's parts are, in a checkout, a handout or an installation.
struct ProjectPaths {
  fs::path program;    ///< The krylab executable.
  fs::path root;       ///< Holds common/, exercises/ and course.toml.
  fs::path internal;   ///< What students need not see: a handout's internal/, and elsewhere `root`.
  fs::path reference;  ///< The solutions' folders. Empty in a handout.
  fs::path libraries;  ///< What submissions are linked with, and helper programs.
  fs::path plugins;    ///< reference.so and tuned.so.
  fs::path cache;      ///< Compiled solutions and recordings. As secret as `reference`.
  fs::path compiler;

  bool is_handout() const { return reference.empty(); }

  /// Throws std::invalid_argument if the solutions are absent or closed to this user.
  void require_reference(const std::string& purpose) const;

  /// The paths around an executable. The environment variable KRYLAB_ROOT names another course
  /// folder, and KRYLAB_CACHE another cache.
  static ProjectPaths around(const fs::path& program);
};

}  // namespace krylab
