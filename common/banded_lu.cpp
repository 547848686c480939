#include "common/banded_lu.hpp"

#include <algorithm>
#include <cmath>

#include "common/machine.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

struct Band {
  std::size_t below = 0;
  std::size_t above = 0;

  /// Row swaps can push entries `below` further to the right.
  std::size_t width() const { return 2 * below + above + 1; }
};

Band band_of(const CRSMatrix& A) {
  Band band;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) {
      if (j < i) band.below = std::max(band.below, i - j);
      if (j > i) band.above = std::max(band.above, j - i);
    }
  }
  return band;
}

}  // namespace

double BandedLu::bytes_needed(const CRSMatrix& A) {
  return sizeof(double) * static_cast<double>(A.rows()) * static_cast<double>(band_of(A).width());
}

double BandedLu::operations_needed(const CRSMatrix& A) {
  const Band band = band_of(A);
  return 2 * static_cast<double>(A.rows()) * (band.below + 1.0) * (band.above + 1.0);
}

BandedLu::BandedLu(const CRSMatrix& A) : size_(A.rows()), swaps_(size_), row_ends_(size_) {
  require_size("a row of the square matrix A", A.cols(), size_);
  const Band band = band_of(A);
  below_ = band.below;
  width_ = band.width();
  require_memory(text("banded LU with a band of ", width_), bytes_needed(A));
  band_.resize(size_ * width_);
  for (std::size_t i = 0; i < size_; ++i) {
    for (const auto [j, a] : A.row(i)) row(i)[j] = a;
    row_ends_[i] = std::min(size_, i + band.above + 1);
  }

  for (std::size_t k = 0; k < size_; ++k) {
    const std::size_t last = std::min(size_, k + below_ + 1);
    std::size_t best = k;
    for (std::size_t i = k + 1; i < last; ++i) {
      if (std::abs(row(i)[k]) > std::abs(row(best)[k])) best = i;
    }
    if (row(best)[k] == 0) throw SingularMatrix(k);
    swaps_[k] = best;
    if (best != k) {
      std::swap_ranges(row(k) + k, row(k) + std::max(row_ends_[k], row_ends_[best]), row(best) + k);
      std::swap(row_ends_[k], row_ends_[best]);
    }
    const double* pivot_row = row(k);
    const std::size_t end = row_ends_[k];
    for (std::size_t i = k + 1; i < last; ++i) {
      double* target = row(i);
      const double factor = target[k] /= pivot_row[k];
      if (factor == 0) continue;
      for (std::size_t j = k + 1; j < end; ++j) target[j] -= factor * pivot_row[j];
      row_ends_[i] = std::max(row_ends_[i], end);
    }
  }
}

void BandedLu::apply(const Vector& r, Vector& z) const {
  require_application(r, z, size_);
  z = r;
  for (std::size_t k = 0; k < size_; ++k) {
    std::swap(z[k], z[swaps_[k]]);
    const std::size_t last = std::min(size_, k + below_ + 1);
    for (std::size_t i = k + 1; i < last; ++i) z[i] -= row(i)[k] * z[k];
  }
  for (std::size_t i = size_; i-- > 0;) {
    double sum = z[i];
    for (std::size_t j = i + 1; j < row_ends_[i]; ++j) sum -= row(i)[j] * z[j];
    z[i] = sum / row(i)[i];
  }
}

Vector solve_directly(const CRSMatrix& A, const Vector& b) {
  Vector x(b.size());
  BandedLu(A).apply(b, x);
  return x;
}

}  // namespace krylab
