#include "reference/tuned/packed_matrix.hpp"

#include <algorithm>
#include <numeric>

namespace krylab::tuned {
namespace {

struct Scaling {
  const Vector& left;
  const Vector& right;

  double operator()(std::size_t i, std::size_t j) const {
    return (left.empty() ? 1 : left[i]) * (right.empty() ? 1 : right[j]);
  }
};

Bands make_bands(Workspace& workspace, const CRSMatrix& A, Scaling scaling) {
  const Ordering& ordering = workspace.ordering;
  const Shape& shape = *ordering.shape;
  Bands bands{
      .line = ordering.unit, .plane = shape.depth * ordering.unit, .skewed = ordering.skewed};
  const std::size_t count = shape.depth == 0 ? 2 : 3;
  for (std::size_t band = 0; band < count; ++band) bands.lower[band] = workspace.new_vector();
  const auto link = [&](const std::array<double*, 3>& side, std::size_t later,
                        std::size_t earlier) {
    const std::size_t distance = shape.point(later) - shape.point(earlier);
    return side[distance == 1 ? 0 : distance == shape.nx ? 1 : 2] + ordering.position[later];
  };
  // Going backward, each entry of U finds its mirror image stored already.
  std::size_t unmatched = 0;
  bool mirrored = true;
  for (std::size_t i = A.rows(); i-- > 0;) {
    for (const auto [j, a_ij] : A.lower(i)) {
      if (a_ij == 0) continue;
      *link(bands.lower, i, j) = a_ij * scaling(i, j);
      ++unmatched;
    }
    for (const auto [j, a_ij] : A.upper(i)) {
      if (a_ij == 0 || !mirrored) continue;
      mirrored = *link(bands.lower, j, i) == a_ij * scaling(i, j);
      --unmatched;
    }
  }
  bands.upper = bands.lower;
  if (mirrored && unmatched == 0) return bands;
  for (std::size_t band = 0; band < count; ++band) bands.upper[band] = workspace.new_vector();
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a_ij] : A.upper(i)) {
      if (a_ij != 0) *link(bands.upper, j, i) = a_ij * scaling(i, j);
    }
  }
  return bands;
}

Triangle make_triangle(Workspace& workspace, const CRSMatrix& A,
                       RowView (CRSMatrix::*part)(std::size_t) const, Scaling scaling) {
  const std::vector<Index>& position = workspace.ordering.position;
  const std::size_t lanes = workspace.ordering.lanes;
  const std::size_t packs = workspace.ordering.size / lanes;
  auto* starts = workspace.arena.take<std::size_t>(packs + 1);
  for (std::size_t i = 0; i < A.rows(); ++i) {
    std::size_t& entries = starts[position[i] / lanes + 1];
    entries = std::max(entries, (A.*part)(i).size() * lanes);
  }
  std::partial_sum(starts, starts + packs + 1, starts);
  const Triangle triangle{starts, workspace.arena.take<Index>(starts[packs]),
                          workspace.arena.take<double>(starts[packs])};
  // Filling points just past the vector, at a zero that nothing overwrites.
  std::fill_n(triangle.columns, starts[packs], static_cast<Index>(workspace.ordering.size));
  for (std::size_t i = 0; i < A.rows(); ++i) {
    std::size_t e = starts[position[i] / lanes] + position[i] % lanes;
    for (const auto [j, a_ij] : (A.*part)(i)) {
      triangle.columns[e] = position[j];
      triangle.values[e] = a_ij * scaling(i, j);
      e += lanes;
    }
  }
  return triangle;
}

}  // namespace

PackedMatrix::PackedMatrix(Workspace& workspace, const CRSMatrix& A, const Vector& left,
                           const Vector& right)
    : space_(&workspace) {
  if (workspace.ordering.shape) {
    bands_ = make_bands(workspace, A, {left, right});
  } else {
    slices_ = {make_triangle(workspace, A, &CRSMatrix::lower, {left, right}),
               make_triangle(workspace, A, &CRSMatrix::upper, {left, right})};
  }
}

Sums PackedMatrix::multiply(Range range, const double* diagonal, const double* x, double* y,
                            const double* u) const {
  return visit<true>(range, [=](auto& row) {
    const auto y_k = row.set(y, row.lower(x) + row(diagonal) * row(x) + row.upper(x));
    row.sum0 += row(u) * y_k;
    row.sum1 += y_k * y_k;
  });
}

Sums PackedOperator::multiply(const double* x, double* y, const double* u) const {
  return workspace->threads.sum(workspace->ordering.size, workspace->ordering.unit,
                                [&](Range range) { return multiply(range, x, y, u); });
}

}  // namespace krylab::tuned
