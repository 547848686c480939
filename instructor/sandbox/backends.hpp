#pragma once

#include <memory>
#include <string>
#include <vector>

#include "grader/course/project_paths.hpp"
#include "grader/system/sandbox.hpp"

namespace krylab {

/// What every confined command sees of the machine.
struct SystemPaths {
  fs::path helper;                 ///< krylab-confine.
  std::vector<fs::path> readable;  ///< The compiler, its headers and the system's libraries.
  std::vector<fs::path> secrets;   ///< Canonical. Hidden even inside a folder that is readable.
};

SystemPaths system_paths(const ProjectPaths& paths, const std::vector<fs::path>& also_hidden);

/// The kinds, best first.
std::vector<std::string> sandbox_kinds();

/// A sandbox of this kind that has passed its trial. Throws std::runtime_error with the reason.
std::unique_ptr<Sandbox> tried_sandbox(const std::string& kind, const ProjectPaths& paths,
                                       const std::vector<fs::path>& also_hidden = {});

// Not yet tried. They throw std::runtime_error if it is plain that they cannot work.
std::unique_ptr<Sandbox> bubblewrap_sandbox(const SystemPaths& system);
std::unique_ptr<Sandbox> landlock_sandbox(const SystemPaths& system);
std::unique_ptr<Sandbox> user_sandbox(const SystemPaths& system);

}  // namespace krylab
