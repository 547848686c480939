#pragma once

#include <memory>
#include <vector>

#include "grader/course/project_paths.hpp"
#include "grader/system/sandbox.hpp"

namespace krylab {

/// The first sandbox that passes a real trial on this machine: seccomp with bubblewrap, with
/// Landlock or, for root, with a separate user. It hides the solutions, the cache, the seed and
/// `also_hidden`, wherever they are. If none works, it throws std::runtime_error with each one's
/// reason, unless `allow_none` is set.
///
/// KRYLAB_SANDBOX=bubblewrap, landlock or user tries that kind alone, and `none` tries none.
std::unique_ptr<Sandbox> select_sandbox(const ProjectPaths& paths, bool allow_none,
                                        const std::vector<fs::path>& also_hidden = {});

}  // namespace krylab
