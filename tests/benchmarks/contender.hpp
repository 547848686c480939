#pragma once

#include <functional>
#include <string>
#include <vector>

#include "common/method_registry.hpp"

namespace krylab::peers {

/// One library's way to run a method, with the system already in that library's format.
struct Contender {
  std::string library;
  std::string variant;
  /// Solves from x = 0 and returns the iterations. It includes the set-up only if `is_multilevel`.
  std::function<std::size_t()> run;
  /// The x of the last run.
  std::function<Vector()> solution;
};

/// Such a method is timed to solution, with its set-up.
inline bool is_multilevel(const Method& method) {
  return method.preconditioner == "multigrid" || method.preconditioner == "amg";
}

using Contenders = std::vector<Contender>;

/// Each offers the variants that an expert would try, or none if it lacks the method.
Contenders petsc_contenders(const System& system, const Method& method);
Contenders hypre_contenders(const System& system, const Method& method);
Contenders eigen_contenders(const System& system, const Method& method);

/// Keeps MPI and PETSc initialised, which hypre needs too.
class Libraries {
 public:
  Libraries();
  Libraries(const Libraries&) = delete;
  Libraries& operator=(const Libraries&) = delete;
  ~Libraries();
};

std::string petsc_version();
std::string hypre_version();
std::string eigen_version();

}  // namespace krylab::peers
