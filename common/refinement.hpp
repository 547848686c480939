#pragma once

// Improving x by solving Ad = b − Ax for a correction d.

#include <functional>

#include "common/equilibration.hpp"

namespace krylab {

/// A method after its set-up, which takes its options with each system that it solves.
using ReusableSolve = std::function<Result(Vector& x, const Vector& b, const Options& options)>;

/// A ConvergenceTest from a function that gives the shortfall.
class ShortfallTest final : public ConvergenceTest {
 public:
  explicit ShortfallTest(std::function<double(const Vector&)> measure)
      : measure_(std::move(measure)) {}
  double shortfall(const Vector& x) override { return measure_(x); }

 private:
  std::function<double(const Vector&)> measure_;
};

/// b − Ax as the right-hand side for a correction. It is summed in `long double`. It is zero in a
/// row that fixes its own unknown and is satisfied to rounding, because such a row, as of a penalty
/// of 1e30, would drown all others.
Vector residual_to_correct(const CRSMatrix& A, const Vector& x, const Vector& b);

/// |A||x| + |b|: the size of the terms in each equation.
Vector row_sizes(const CRSMatrix& A, const Vector& x, const Vector& b);

/// Corrects x until `options.goal`, which must be set, accepts it. `solve` works on A, or on RAC if
/// there are `scales`. The history is that of the system that it works on.
Result refine(const CRSMatrix& A, const ReusableSolve& solve, Vector& x, const Vector& b,
              const Options& options, const Equilibration* scales = nullptr);

}  // namespace krylab
