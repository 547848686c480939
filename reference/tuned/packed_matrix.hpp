#pragma once

#include "reference/tuned/rows.hpp"
#include "reference/tuned/workspace.hpp"

namespace krylab::tuned {

/// If the caller vouches that A is symmetric, its upper bands are not even read.
enum class Symmetry { unknown, vouched_for };

/// L and U of a matrix, in the order of a Workspace, which owns the arrays. See rows.hpp.
class PackedMatrix {
 public:
  /// Entry (i, j) is multiplied by left[i]·right[j]. An empty vector stands for ones. A packed
  /// vector `diagonal` receives A's own diagonal in the same pass.
  PackedMatrix(Workspace& workspace, const CRSMatrix& A, Symmetry symmetry = Symmetry::unknown,
               const Vector& left = {}, const Vector& right = {}, double* diagonal = nullptr);

  /// A matrix between two orderings. All of it counts as L, and it has no U.
  PackedMatrix(Workspace& of_rows, const Ordering& of_columns,
               const std::function<RowView(std::size_t)>& row);

  /// Runs `body(row)` at each pack, first to last or last to first, and returns the row's sums.
  template <class Body>
  Sums forward(const Body& body) const {
    return visit<true>(space_->all(), body);
  }
  template <class Body>
  Sums backward(const Body& body) const {
    return visit<false>(space_->all(), body);
  }

  /// The same in no particular order, perhaps on several threads.
  template <class Body>
  void each(const Body& body) const {
    space_->threads.split(space_->ordering.size, space_->ordering.unit,
                          [&](int, Range range) { visit<true>(range, body); });
  }

  /// y = (L + diagonal + U) x within a range of whole units. Returns u·y and y·y over that range.
  Sums multiply(Range range, const double* diagonal, const double* x, double* y,
                const double* u) const;

  /// No position is linked to one further away. Finding out may take a pass over the matrix.
  std::size_t reach() const;

  const Bands& bands() const { return bands_; }

 private:
  template <bool forward, class Row, class Body>
  static Sums walk(Row row, Range range, const Body body) {
    row.template visit<forward>(range, body);
    return row.sums();
  }

  template <bool forward, class Body>
  Sums visit(Range range, const Body& body) const {
    if (bands_.line > 0) {
      return with_width(space_->width,
                        [&](auto W) { return walk<forward>(BandRow<W>(bands_), range, body); });
    }
    const auto sliced = [&](auto W) { return walk<forward>(SliceRow<W>(slices_), range, body); };
    return space_->ordering.lanes == 1 ? with_baseline<1>(sliced)
                                       : with_width(space_->width, sliced);
  }

  const Workspace* space_;
  Bands bands_;
  Slices slices_;
};

/// A whole matrix, for products.
struct PackedOperator {
  PackedOperator(Workspace& in, const CRSMatrix& A, Symmetry known = Symmetry::unknown)
      : workspace(&in),
        symmetry(known),
        diagonal(in.new_vector()),
        off_diagonal(in, A, symmetry, {}, {}, diagonal) {}

  /// y = Ax. Returns u·y and y·y.
  Sums multiply(const double* x, double* y, const double* u) const;
  Sums multiply(Range range, const double* x, double* y, const double* u) const {
    return off_diagonal.multiply(range, diagonal, x, y, u);
  }

  Workspace* workspace;
  Symmetry symmetry;
  double* diagonal;
  PackedMatrix off_diagonal;
};

}  // namespace krylab::tuned
