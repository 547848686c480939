#pragma once

#include <functional>

#include "common/operator.hpp"
#include "common/solver.hpp"

namespace krylab {

/// Explicit preconditioning: Ax = b becomes Ây = b̂, with Â = M₁⁻¹AM₂⁻¹. As an Operator it is Â.
class Transformation : public Operator {
 public:
  /// b̂ = M₁⁻¹b.
  virtual void transform_rhs(const Vector& b, Vector& b_hat) const = 0;

  /// x = M₂⁻¹y.
  virtual void recover(const Vector& y, Vector& x) const = 0;
};

/// A solver with its preconditioner and its own parameters already chosen.
using BoundSolver =
    std::function<Result(const Operator& A, Vector& x, const Vector& b, const Options& options)>;

/// Solves Ax = b by running `solver` on the transformed system. StopRule::preconditioned tests
/// ‖r̂‖ ≤ tolerance·‖b̂‖; the other rules hold of b − Ax, as always. The history is that of r̂.
Result solve_transformed(const Operator& A, const Transformation& A_hat, const BoundSolver& solver,
                         Vector& x, const Vector& b, const Options& options = {});

}  // namespace krylab
