#pragma once

#include <cstddef>
#include <vector>

#include "common/crs_matrix.hpp"

namespace krylab {

/// Gaussian elimination with partial pivoting inside the band. On an nx × ny grid it stores
/// 3·nx numbers per unknown and takes about 2·nx² operations per unknown.
class BandedLu final : public Preconditioner {
 public:
  /// Throws SingularMatrix, or std::invalid_argument if the band does not fit in memory.
  explicit BandedLu(const CRSMatrix& A);

  /// z = A⁻¹r.
  void apply(const Vector& r, Vector& z) const override;

  /// The memory that the factors of A take.
  static double bytes_needed(const CRSMatrix& A);

  /// About the work of factorising A. Row swaps can double it.
  static double operations_needed(const CRSMatrix& A);

 private:
  /// Row i, to be indexed by column.
  double* row(std::size_t i) { return band_.data() + i * (width_ - 1) + below_; }
  const double* row(std::size_t i) const { return band_.data() + i * (width_ - 1) + below_; }

  std::size_t size_;
  std::size_t below_ = 0;
  std::size_t width_ = 0;
  std::vector<double> band_;
  std::vector<std::size_t> swaps_;
  std::vector<std::size_t> row_ends_;
};

/// A⁻¹b, by BandedLu.
Vector solve_directly(const CRSMatrix& A, const Vector& b);

}  // namespace krylab
