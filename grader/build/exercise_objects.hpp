#pragma once

// The course's own files, compiled into the cache.

#include "grader/build/toolchain.hpp"

namespace krylab {

/// Whose files stand behind the exercises' headers.
enum class Implementation { reference, mine };

/// The objects of some exercises: each one's implementation and its exports.
struct ExerciseObjects {
  std::vector<fs::path> objects;
  std::vector<std::string> left_out;  ///< A student's exercises that do not compile.
};

/// Builds them in parallel. An exercise that calls one that is left out is left out too.
ExerciseObjects build_exercises(const Toolchain& toolchain, const std::vector<Exercise>& exercises,
                                Implementation implementation, BuildProfile profile);

/// What an implementation of the exercise is linked with: its exports, and the exercises it uses.
std::vector<fs::path> objects_to_link(const Toolchain& toolchain, const Exercise& exercise,
                                      Implementation implementation, BuildProfile profile);

/// The judge with the visible checks and, outside a handout, the hidden ones too.
fs::path build_judge(const Toolchain& toolchain, const Exercise& exercise);

/// The worker for a source that is trusted, such as the solution. Throws BuildFailure.
fs::path build_trusted_worker(const Toolchain& toolchain, const Exercise& exercise,
                              const std::string& source);

}  // namespace krylab
