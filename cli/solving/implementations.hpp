#pragma once

// Whose code `compare --with` sets side by side.

#include <memory>

#include "cli/solving/verbs.hpp"
#include "grader/build/timed_builds.hpp"
#include "plots/timing/lab.hpp"

namespace krylab {

/// The registries and the files that --with names. A file stands in for its exercise among the
/// course's own solvers, and runs in a sandbox.
class Implementations {
 public:
  /// Throws std::invalid_argument for a name that is neither, or a file that does not compile.
  Implementations(const Arguments& arguments, ChooseSandbox choose_sandbox);

  /// The one that says which methods there are.
  const MethodRegistry& registry() const { return all_.front().registry; }

  std::size_t count() const { return all_.size(); }
  bool has_files() const { return sandbox_ != nullptr; }

  /// What the first file's exercise is timed with. Null if there is no such plan.
  const SpeedPlan* plan() const;

  /// Each method in each implementation. They refer to this object.
  std::vector<Contestant> contestants(const std::vector<Method>& methods) const;

 private:
  struct One {
    std::string name;
    std::optional<Exercise> exercise;  ///< Of a file.
    MethodRegistry registry;
    std::unique_ptr<StudentBuild> build;
    fs::path worker;  ///< Empty if it runs in this process.
  };

  void build_workers(const Arguments& arguments, ChooseSandbox choose_sandbox);

  ProjectPaths paths_;
  std::vector<One> all_;
  std::unique_ptr<Sandbox> sandbox_;
};

}  // namespace krylab
