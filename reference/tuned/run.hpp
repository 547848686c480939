#pragma once

#include "reference/tuned/iteration.hpp"

namespace krylab::tuned {

/// A method after its set-up.
struct Solver {
  std::unique_ptr<Workspace> workspace;
  std::unique_ptr<Iteration> iteration;  ///< It refers to the workspace.

  /// If set, it makes the solver that takes over for good once this one proves slow.
  std::function<Solver()> stand_in;
  std::string takeover_note;

  /// Runs the method under the Monitor that the plain solutions use.
  Result run(const CRSMatrix& A, Vector& x, const Vector& b, const Options& options);
};

}  // namespace krylab::tuned
