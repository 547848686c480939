#pragma once

#include <functional>

#include "common/vector.hpp"

namespace krylab::detail {

/// Whether products of a vector of this norm with itself come near overflow or underflow.
bool is_extreme(double r_norm);

/// The monitor's view of a solver's x. Nearly always that is x itself. It differs in two cases:
/// a tuned solver collects its updates elsewhere, or the system is near the limits of double
/// precision, and the solver works on a rescaled correction.
class TrueIterate {
 public:
  explicit TrueIterate(Vector& x) : x_(x) {}
  TrueIterate(const TrueIterate&) = delete;
  TrueIterate& operator=(const TrueIterate&) = delete;
  /// Leaves x in its own units, also if the solver throws.
  ~TrueIterate();

  /// The current approximation to the solution.
  const Vector& value();

  /// `flush` adds to x what the solver has collected. It is called before x is read.
  void defer_updates(std::function<void()> flush) { flush_ = std::move(flush); }
  bool has_deferred_updates() const { return flush_ != nullptr; }

  /// If `is_extreme(r_norm)`, scales r to a norm near 1 and sets x = 0.
  /// The solver then finds a correction, in those units.
  void rescale_if_extreme(Vector& r, double r_norm);
  /// Puts `value()` into x.
  void end_rescaling() noexcept;
  bool is_rescaled() const { return exponent_ != 0; }
  /// A norm that the solver has computed, in the units of b.
  double unscaled(double norm) const;

 private:
  Vector& x_;
  std::function<void()> flush_;
  int exponent_ = 0;  // while it is not 0, value_ = base_ + 2^exponent_·x_
  Vector base_;
  Vector value_;
};

}  // namespace krylab::detail
