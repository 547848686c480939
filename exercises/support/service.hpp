#pragma once

#include "exercises/support/exports.hpp"

namespace krylab {

/// Answers requests with the exercises that are linked in. Besides their own calls it knows:
///
///   solve          method, A, x, b, and perhaps M (the matrix M⁻¹) and equation →
///                  x, status, iterations, residuals, products, applications, inputs_kept
///   precondition   method, A, r, z, and perhaps equation and before (an earlier r) → z
///   load           method, A, and perhaps equation, lattice and name →
///   solve_loaded   b, and perhaps max_iterations and true_residuals → x, status, message,
///                  iterations, residuals, allocations, peak_bytes, after the set-up and the solve
///
/// An exception becomes a reply with `thrown` and `what`. A BadPivot adds `row` and `pivot`, and a
/// SizeMismatch the `size` that it found. A solve that is refused adds `x_has_changed`.
class Service {
 public:
  Message answer(const Message& request);

 private:
  Message dispatch(const Message& request);

  Exports exports_ = linked_exports();
  Vector x_;  // of the last solve
  System loaded_;
  Method loaded_method_;
};

}  // namespace krylab
