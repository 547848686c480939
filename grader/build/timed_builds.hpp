#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "grader/build/exercise_objects.hpp"
#include "grader/build/student_build.hpp"

namespace krylab {

/// Optimised workers that hold several exercises, since a method may need more than one: a
/// preconditioner needs a solver. Its const members may run on many threads.
class TimedBuilds {
 public:
  /// `implementation` stands behind the exercises, and is compiled when it is first needed.
  TimedBuilds(const ProjectPaths& paths, std::vector<Exercise> exercises,
              Implementation implementation);

  const Toolchain& toolchain() const { return toolchain_; }

  /// The worker with that implementation alone.
  fs::path own_worker() const;

  /// The worker in which `source` takes the place of one exercise's file.
  std::unique_ptr<StudentBuild> with_file(const Exercise& exercise, const std::string& source,
                                          const Sandbox& sandbox) const;

 private:
  Toolchain toolchain_;
  std::vector<Exercise> exercises_;
  Implementation implementation_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, std::vector<fs::path>> others_;  ///< By the exercise left out.
};

}  // namespace krylab
