#pragma once

#include <cstddef>
#include <vector>

#include "common/crs_matrix.hpp"

namespace krylab {

/// A nearly flat triangle or tetrahedron, a sliver, ties its corners so tightly that none can move
/// alone. So relaxing one unknown at a time gets nowhere, and coarse levels do not see an error
/// that is so local. This finds such corners by the large entries of the diagonal's own sign
/// between them, and relaxes each small group as one. Most matrices have none.
class Slivers {
 public:
  Slivers() = default;

  /// A must have a nonzero diagonal. Time and memory are linear in its size.
  explicit Slivers(const CRSMatrix& A);

  /// Changes z in each group in turn so that the group's rows of Az = r hold: from the first group
  /// to the last, or from the last to the first. A is the constructor's.
  void relax_forward(const CRSMatrix& A, const Vector& r, Vector& z) const;
  void relax_backward(const CRSMatrix& A, const Vector& r, Vector& z) const;

  /// The same groups, for Aᵀ.
  Slivers transposed() const;

  std::size_t size() const { return groups_.size(); }

 private:
  struct Group {
    std::vector<std::size_t> unknowns;
    std::vector<double> inverse;  // of A's block on those unknowns, row by row
  };

  static void relax(const Group& group, const CRSMatrix& A, const Vector& r, Vector& z);

  std::vector<Group> groups_;
};

/// The unknowns of the stiffest slivers, and of chains of them, as along the rim of a mesh of
/// scattered points. Such a chain bends only along straight lines. An aggregate that holds part of
/// it makes it rigid, so these are best left uncoarsened. There are at most 2√n and at most 2000,
/// which elimination can cope with. A must have a nonzero diagonal.
std::vector<std::size_t> stiffest_corners(const CRSMatrix& A);

}  // namespace krylab
