#pragma once

#include "reference/tuned/rows.hpp"
#include "reference/tuned/workspace.hpp"

namespace krylab::tuned {

/// L and U of a matrix, in the order of a Workspace, which owns the arrays. See rows.hpp.
class PackedMatrix {
 public:
  /// Entry (i, j) is multiplied by left[i]·right[j]. An empty vector stands for ones.
  PackedMatrix(Workspace& workspace, const CRSMatrix& A, const Vector& left = {},
               const Vector& right = {});

  /// Runs `body(row)` at each pack, first to last or last to first, and returns the row's sums.
  template <class Body>
  Sums forward(const Body& body) const {
    return visit<true>(space_->all(), body);
  }
  template <class Body>
  Sums backward(const Body& body) const {
    return visit<false>(space_->all(), body);
  }

  /// y = (L + diagonal + U) x within a range of whole units. Returns u·y and y·y over that range.
  Sums multiply(Range range, const double* diagonal, const double* x, double* y,
                const double* u) const;

  const Bands& bands() const { return bands_; }

 private:
  template <bool forward, class Row, class Body>
  static Sums walk(Row row, Range range, const Body body) {
    row.template visit<forward>(range, body);
    return row.sums();
  }

  template <bool forward, class Body>
  Sums visit(Range range, const Body& body) const {
    if (space_->ordering.shape) {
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
  PackedOperator(Workspace& in, const CRSMatrix& A)
      : workspace(&in), off_diagonal(in, A), diagonal(in.packed(A.diagonal())) {}

  /// y = Ax. Returns u·y and y·y.
  Sums multiply(const double* x, double* y, const double* u) const;
  Sums multiply(Range range, const double* x, double* y, const double* u) const {
    return off_diagonal.multiply(range, diagonal, x, y, u);
  }

  Workspace* workspace;
  PackedMatrix off_diagonal;
  double* diagonal;
};

}  // namespace krylab::tuned
