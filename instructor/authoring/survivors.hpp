#pragma once

#include "grader/course/exercise.hpp"
#include "instructor/authoring/mutants.hpp"

namespace krylab {

/// An entry of reference/NN-name/survivors.toml: mutants that rightly get full marks, and why.
struct Survivors {
  std::string reason;
  /// By `name_of`. A name stands here once for each survivor that has it.
  std::vector<std::string> mutants;
};

/// Empty if the exercise has no such file.
std::vector<Survivors> read_survivors(const Exercise& exercise);

/// The function and the change: "cg: abs(rho)".
std::string name_of(const Mutant& mutant);

}  // namespace krylab
