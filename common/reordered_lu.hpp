#pragma once

#include <vector>

#include "common/banded_lu.hpp"
#include "common/equilibration.hpp"

namespace krylab {

/// A numbering of the equations and the unknowns for banded LU, and what elimination costs in it.
struct EliminationPlan {
  /// The cheapest of A's own numbering and of reverse Cuthill-McKee. If A's diagonal has zeros, the
  /// equations may be out of step with the unknowns, so pairing them first is tried too.
  explicit EliminationPlan(const CRSMatrix& A);

  std::vector<Index> rows;
  std::vector<Index> columns;
  double operations = 0;
  double bytes = 0;
};

/// Banded LU for a matrix of any origin. It first equilibrates A, so that the choice of pivots does
/// not depend on units, and renumbers the unknowns.
class ReorderedLu final : public Preconditioner {
 public:
  /// Throws SingularMatrix, or std::invalid_argument if the band does not fit in memory.
  explicit ReorderedLu(const CRSMatrix& A) : ReorderedLu(A, EliminationPlan(A)) {}
  ReorderedLu(const CRSMatrix& A, EliminationPlan plan);

  /// z = A⁻¹r.
  void apply(const Vector& r, Vector& z) const override;

 private:
  EliminationPlan plan_;
  Equilibration scales_;
  BandedLu factors_;
};

}  // namespace krylab
