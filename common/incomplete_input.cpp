#include "common/incomplete_input.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace krylab {
namespace {

CRSMatrix with_shifted_diagonal(const CRSMatrix& A, double shift) {
  std::vector<Index> starts{0};
  std::vector<Index> columns;
  std::vector<double> values;
  columns.reserve(A.nonzeros() + A.rows());
  values.reserve(A.nonzeros() + A.rows());
  const auto store = [&](std::size_t column, double value) {
    columns.push_back(static_cast<Index>(column));
    values.push_back(value);
  };
  const Vector d = A.diagonal();
  for (std::size_t i = 0; i < A.rows(); ++i) {
    double largest = 0;
    for (const auto [j, a] : A.row(i)) largest = std::max(largest, std::abs(a));
    const double shifted = d[i] + shift * (d[i] != 0 ? d[i] : largest);
    for (const auto [j, a] : A.lower(i)) store(j, a);
    store(i, shifted != 0 ? shifted : std::numeric_limits<double>::denorm_min());
    for (const auto [j, a] : A.upper(i)) store(j, a);
    starts.push_back(static_cast<Index>(columns.size()));
  }
  return {A.cols(), std::move(starts), std::move(columns), std::move(values)};
}

CRSMatrix with_mirrored_lower_triangle(const CRSMatrix& A) {
  std::vector<Triplet> entries;
  entries.reserve(A.nonzeros());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) {
      if (j <= i) entries.push_back({i, j, a});
      if (j < i) entries.push_back({j, i, a});
    }
  }
  return {A.rows(), A.cols(), entries};
}

bool has_zero(std::span<const double> values) {
  return std::find(values.begin(), values.end(), 0.0) != values.end();
}

}  // namespace

IncompleteInput::IncompleteInput(const CRSMatrix& A, double shift, bool symmetric) : A_(A) {
  require_size("a row of the square matrix A", A.cols(), A.rows());
  if (symmetric && has_zero(A.values())) changed_ = with_mirrored_lower_triangle(A);
  const Vector d = A.diagonal();
  if (shift != 0 || has_zero({d.data(), d.size()}))
    changed_ = with_shifted_diagonal(matrix(), shift);
}

}  // namespace krylab
