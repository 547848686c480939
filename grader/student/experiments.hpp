#pragma once

#include <string>
#include <vector>

#include "common/figure.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/build/toolchain.hpp"

namespace krylab {

struct ExperimentRun {
  int status = 0;  ///< As the command line's.
  std::vector<Figure> figures;
  std::string printed;
};

/// Builds an exercise's main.cpp with that exercise and the earlier ones, and runs it on our own
/// standard output. Status 1, with a message on standard error, if the student's file is at fault.
/// A `source` takes the place of main.cpp.
ExperimentRun run_exercise(const ProjectPaths& paths, const Exercise& exercise,
                           Implementation implementation, std::vector<std::string> flags,
                           fs::path source = {});

}  // namespace krylab
