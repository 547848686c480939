#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "grader/course/exercise.hpp"
#include "grader/system/process.hpp"

namespace krylab {

enum class BuildProfile {
  checked,  ///< Sanitizers and bounds checks, for correctness.
  fast,     ///< Optimised, for experiments and timing.
  glue,     ///< Unoptimised, for code that only passes things on. Links with `fast`.
};

enum class BuildProduct { worker, judge, experiment, registry };

/// Trusted code did not compile or link. The message holds the compiler's output.
class BuildFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The compiler, with our flags.
class Toolchain {
 public:
  explicit Toolchain(ProjectPaths paths);

  const ProjectPaths& paths() const { return paths_; }

  /// Changes with the compiler, the flags, and krylab's headers and libraries.
  const std::string& fingerprint() const { return fingerprint_; }

  /// The folders and files that the compiler reads for a student's file.
  std::vector<fs::path> headers(const Exercise& exercise, BuildProfile profile) const;
  std::vector<fs::path> libraries(BuildProduct product) const;

  /// Both run in `folder`, which also takes the compiler's temporary files.
  Command compile(const Exercise& exercise, const fs::path& source, const fs::path& object,
                  BuildProfile profile, const fs::path& folder) const;
  Command link(const std::vector<fs::path>& objects, const fs::path& output, BuildProduct product,
               BuildProfile profile, const fs::path& folder) const;

  /// Compile and link into the cache, unconfined. They throw BuildFailure.
  fs::path object(const Exercise& exercise, const fs::path& source, BuildProfile profile) const;
  fs::path object(const Exercise& exercise, const fs::path& source, const std::string& bytes,
                  BuildProfile profile) const;
  fs::path program(const std::vector<fs::path>& objects, BuildProduct product,
                   BuildProfile profile) const;

 private:
  Command command(BuildProfile profile, const fs::path& folder) const;
  /// The headers that every exercise starts with, precompiled. Empty where that is not offered.
  fs::path prelude(BuildProfile profile) const;

  ProjectPaths paths_;
  std::string headers_key_;  // all of the fingerprint that an object file depends on
  std::string fingerprint_;
};

}  // namespace krylab
