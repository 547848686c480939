#pragma once

// Solving the systems of a run through time, one after the other, with one set-up.

#include "common/stages.hpp"

namespace krylab {

/// The first system goes to the StageSolver, which may choose a method and vouch for it. That
/// method's set-up then serves every step, for as long as the matrix stays the same. A step at
/// which it fails goes to the StageSolver again, for another method or for the cause.
class StepSolver {
 public:
  /// `like` lends the steps' systems its name and its lattice.
  StepSolver(const MethodRegistry& registry, const System& like, const Method& method,
             StageSolver first);
  StepSolver(const StepSolver&) = delete;
  StepSolver& operator=(const StepSolver&) = delete;

  void set_up(const CRSMatrix& B);
  Result solve(Vector& x, const Vector& rhs);

  const Method& method() const { return method_; }
  /// All steps so far as one outcome, without an x. See SolvedStage::record.
  const Outcome& total() const { return total_; }

 private:
  std::optional<Result> solve_as_before(Vector& x);
  Result solve_afresh(Vector& x);

  const MethodRegistry& registry_;
  Method wish_;
  StageSolver first_;
  System system_;
  Method method_;
  Prepared prepared_;  // for system_
  bool has_begun_ = false;
  Outcome total_;
};

}  // namespace krylab
