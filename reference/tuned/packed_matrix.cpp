#include "reference/tuned/packed_matrix.hpp"

#include <algorithm>
#include <bit>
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

/// Fills in `diagonal` too, unless it is null.
Bands make_bands(Workspace& workspace, const CRSMatrix& A, Symmetry symmetry, Scaling scaling,
                 double* diagonal) {
  const Ordering& ordering = workspace.ordering;
  const Shape& shape = *ordering.shape;
  Bands bands{
      .line = ordering.unit, .plane = shape.depth * ordering.unit, .skewed = ordering.skewed};
  const std::size_t count = shape.depth == 0 ? 2 : 3;
  const bool is_mirrored = symmetry == Symmetry::vouched_for;
  for (std::size_t band = 0; band < count; ++band) {
    bands.lower[band] = workspace.new_vector();
    bands.upper[band] = is_mirrored ? bands.lower[band] : workspace.new_vector();
  }
  const auto band = [&](std::size_t later, std::size_t earlier) {
    const std::size_t distance = shape.point(later) - shape.point(earlier);
    return distance == 1 ? 0 : distance == shape.nx ? 1 : 2;
  };
  workspace.each_unknown([&](std::size_t i, Index k) {
    for (const auto [j, a_ij] : A.row(i)) {
      if (j < i) {
        if (a_ij != 0) bands.lower[band(i, j)][k] = a_ij * scaling(i, j);
      } else if (j == i) {
        if (diagonal != nullptr) diagonal[k] = a_ij;
        if (is_mirrored) break;
      } else if (a_ij != 0 && !is_mirrored) {
        bands.upper[band(j, i)][ordering.position[j]] = a_ij * scaling(i, j);
      }
    }
  });
  const auto is_same = [&](const double* lower, const double* upper) {
    return lower == upper || std::equal(lower, lower + ordering.size, upper);
  };
  if (std::equal(bands.lower.begin(), bands.lower.end(), bands.upper.begin(), is_same))
    bands.upper = bands.lower;
  return bands;
}

/// `row(i)` gives the entries.
template <class Rows>
Triangle make_triangle(Workspace& workspace, const Ordering& of_columns, const Rows& row,
                       Scaling scaling) {
  const std::span<const Index> position = workspace.ordering.position;
  const std::size_t lanes = workspace.ordering.lanes;
  const int shift = std::countr_zero(lanes);
  const std::size_t packs = workspace.ordering.size / lanes;
  auto* starts = workspace.arena.take<std::size_t>(packs + 1);
  for (std::size_t i = 0; i < position.size(); ++i) {
    std::size_t& entries = starts[(position[i] >> shift) + 1];
    entries = std::max(entries, row(i).size() * lanes);
  }
  std::partial_sum(starts, starts + packs + 1, starts);
  const Triangle triangle{starts, workspace.arena.take<Index>(starts[packs], prefetch_distance),
                          workspace.arena.take<double>(starts[packs], prefetch_distance)};
  // Filling points just past the vector, at a zero that nothing overwrites.
  std::fill_n(triangle.columns, starts[packs], static_cast<Index>(of_columns.size));
  workspace.each_unknown([&](std::size_t i, Index k) {
    std::size_t e = starts[k >> shift] + (k & (lanes - 1));
    for (const auto [j, a_ij] : row(i)) {
      triangle.columns[e] = of_columns.position[j];
      triangle.values[e] = a_ij * scaling(i, j);
      e += lanes;
    }
  });
  return triangle;
}

}  // namespace

PackedMatrix::PackedMatrix(Workspace& workspace, const CRSMatrix& A, Symmetry symmetry,
                           const Vector& left, const Vector& right, double* diagonal)
    : space_(&workspace) {
  if (workspace.ordering.shape) {
    bands_ = make_bands(workspace, A, symmetry, {left, right}, diagonal);
    return;
  }
  slices_ = {make_triangle(workspace, workspace.ordering, [&](std::size_t i) { return A.lower(i); },
                           {left, right}),
             make_triangle(workspace, workspace.ordering, [&](std::size_t i) { return A.upper(i); },
                           {left, right})};
  if (diagonal != nullptr) workspace.pack(A.diagonal(), diagonal);
}

PackedMatrix::PackedMatrix(Workspace& of_rows, const Ordering& of_columns,
                           const std::function<RowView(std::size_t)>& row)
    : space_(&of_rows), slices_{make_triangle(of_rows, of_columns, row, {{}, {}})} {}

std::size_t PackedMatrix::reach() const {
  const Ordering& ordering = space_->ordering;
  if (bands_.line > 0) return ordering.reach;
  std::size_t furthest = 0;
  for (std::size_t pack = 0, k = 0; k < ordering.size; ++pack, k += ordering.lanes) {
    const auto take_in = [&](const Triangle& triangle) {
      for (std::size_t e = triangle.starts[pack]; e < triangle.starts[pack + 1]; ++e) {
        const std::size_t column = triangle.columns[e] < ordering.size ? triangle.columns[e] : k;
        furthest = std::max(furthest, std::max(column, k) - std::min(column, k));
      }
    };
    take_in(slices_.lower);
    take_in(slices_.upper);
  }
  return furthest + ordering.lanes;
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
