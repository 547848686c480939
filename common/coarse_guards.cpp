#include "common/coarse_guards.hpp"

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace krylab {

CRSMatrix with_raised_diagonal(CRSMatrix A) {
  const Vector d = nonzero_diagonal(A);
  for (std::size_t i = 0; i < d.size(); ++i) {
    const double raised = d[i] * (1 + 1e-12);
    if (std::isfinite(raised)) A.at(i, i) = raised;
  }
  return A;
}

bool fills_in(const CRSMatrix& A, const CRSMatrix& P, std::size_t limit) {
  const CRSMatrix columns = P.transposed();
  // For each fine and each coarse unknown, the last coarse row that has reached it.
  std::vector<std::size_t> fine_reached(P.rows(), P.cols());
  std::vector<std::size_t> coarse_reached(P.cols(), P.cols());
  std::size_t entries = 0;
  for (std::size_t c = 0; c < P.cols() && entries <= limit; ++c) {
    for (const auto member : columns.row(c)) {
      for (const auto link : A.row(member.column)) {
        if (std::exchange(fine_reached[link.column], c) == c) continue;
        for (const auto share : P.row(link.column)) {
          if (std::exchange(coarse_reached[share.column], c) != c) ++entries;
        }
      }
    }
  }
  return entries > limit;
}

CRSMatrix with_empty_rows(CRSMatrix matrix, const std::vector<std::size_t>& rows) {
  if (rows.empty()) return matrix;
  std::vector<bool> is_emptied(matrix.rows());
  for (const std::size_t i : rows) is_emptied.at(i) = true;
  std::vector<Triplet> entries;
  entries.reserve(matrix.nonzeros());
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    if (is_emptied[i]) continue;
    for (const auto [j, value] : matrix.row(i)) entries.push_back({i, j, value});
  }
  return {matrix.rows(), matrix.cols(), entries};
}

}  // namespace krylab
