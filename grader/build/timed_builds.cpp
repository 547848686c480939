#include "grader/build/timed_builds.hpp"

namespace krylab {

TimedBuilds::TimedBuilds(const ProjectPaths& paths, std::vector<Exercise> exercises,
                         Implementation implementation)
    : toolchain_(paths), exercises_(std::move(exercises)), implementation_(implementation) {}

fs::path TimedBuilds::own_worker() const {
  return toolchain_.program(
      build_exercises(toolchain_, exercises_, implementation_, BuildProfile::fast).objects,
      BuildProduct::worker, BuildProfile::fast);
}

std::unique_ptr<StudentBuild> TimedBuilds::with_file(const Exercise& exercise,
                                                     const std::string& source,
                                                     const Sandbox& sandbox) const {
  std::unique_lock lock(mutex_);
  std::vector<fs::path>& others = others_[exercise.id];
  if (others.empty()) {
    std::vector<Exercise> rest = exercises_;
    std::erase_if(rest, [&exercise](const Exercise& other) { return other.id == exercise.id; });
    others = build_exercises(toolchain_, rest, implementation_, BuildProfile::fast).objects;
    others.push_back(
        toolchain_.object(exercise, exercise.internal / "exports.cpp", BuildProfile::glue));
  }
  lock.unlock();
  return std::make_unique<StudentBuild>(toolchain_, exercise, source, others, BuildProfile::fast,
                                        sandbox);
}

}  // namespace krylab
