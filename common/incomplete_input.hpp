#pragma once

#include <optional>

#include "common/crs_matrix.hpp"

namespace krylab {

/// The matrix that an incomplete factorisation is given. Nearly always that is A itself.
class IncompleteInput {
 public:
  /// Each diagonal entry grows by `shift` times itself or, if it is zero, times its row's largest
  /// magnitude. One that would stay zero becomes the smallest number there is: the factorisation
  /// then accepts it, and elimination decides whether the pivot is of use.
  ///
  /// With `symmetric`, the upper triangle stores the same zeros as the lower one. ILU(0) of a
  /// symmetric A is then symmetric too, and is its IC(0).
  IncompleteInput(const CRSMatrix& A, double shift, bool symmetric = false);

  const CRSMatrix& matrix() const { return changed_ ? *changed_ : A_; }

 private:
  const CRSMatrix& A_;
  std::optional<CRSMatrix> changed_;
};

}  // namespace krylab
