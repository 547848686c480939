#pragma once

// Puts the checks and the findings to the test, on mutants of the solution that nobody has chosen.

#include <optional>

#include "grader/course/report.hpp"
#include "instructor/authoring/survivors.hpp"

namespace krylab {

struct GradedMutant {
  Mutant mutant;
  bool survives = false;
  bool is_explained = false;  ///< It survives, and survivors.toml says why.
  std::optional<Finding> finding;
  bool names_line = false;  ///< The finding names the changed line,
  bool names_step = false;  ///< or the step that the line belongs to.
};

struct Mutation {
  std::vector<GradedMutant> mutants;  ///< Those that compile.
  std::vector<std::string> outdated;  ///< What survivors.toml lists, and does not survive.
};

Mutation mutate(const ProjectPaths& paths, const Exercise& exercise, const std::string& seed);

}  // namespace krylab
