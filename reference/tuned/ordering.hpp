#pragma once

// A sweep is slow because each unknown waits for the one before. But any order in which every
// unknown still follows its lower neighbours gives the same numbers. The orderings here put W
// unknowns that do not depend on one another side by side, so that a sweep takes W at a time.

#include <optional>
#include <span>

#include "common/crs_matrix.hpp"
#include "reference/tuned/resources.hpp"

namespace krylab::tuned {

/// Five or seven bands: the unknowns lie on lines of nx points, and each is linked only to its
/// neighbours on its line, on the next line and, if `depth` is not 0, `depth` lines away.
struct Shape {
  std::size_t nx = 0;
  std::size_t lines = 0;
  std::size_t depth = 0;
  std::span<const Index> points;  ///< As in Lattice: empty unless the grid has holes.

  std::size_t point(std::size_t unknown) const {
    return points.empty() ? unknown : points[unknown];
  }
};

/// The shape that A's nonzero entries show, if they show one.
std::optional<Shape> find_shape(const CRSMatrix& A, std::span<const Index> points,
                                Threads threads = {});

/// Where each unknown lies in a packed vector. Positions that hold no unknown stay zero.
struct Ordering {
  std::span<Index> position;  ///< It belongs to the arena that the ordering was made with.
  std::size_t size = 0;       ///< A multiple of `unit`.
  std::size_t unit = 0;   ///< The positions of one line, or of a few packs if there is no shape.
  std::size_t reach = 0;  ///< With a shape, no position is linked to one further away.
  int lanes = 1;          ///< So many neighbouring positions form a pack.
  std::optional<Shape> shape;
  bool skewed = false;
};

/// Line after line. It suits products, but not sweeps.
Ordering natural_ordering(const Shape& shape, std::size_t unknowns, Resources& resources);

/// Each line is cut into `width` pieces, one to a lane, and lane l runs l lines behind lane 0:
///
///     line 2   cccc dddd eeee      Equal letters are stored together, one from each piece
///     line 1   bbbb cccc dddd      in each pack. The west neighbours of a pack are the pack
///     line 0   aaaa bbbb cccc      before it, and its south neighbours one letter earlier.
Ordering skewed_ordering(const Shape& shape, std::size_t unknowns, Resources& resources);

/// For any matrix: by levels, each of which depends on earlier levels only. If the levels are too
/// small to fill packs, as in a tridiagonal matrix, a pack is one unknown.
Ordering level_ordering(const CRSMatrix& A, Resources& resources);

/// The best of the three for this matrix.
Ordering choose_ordering(const CRSMatrix& A, const std::optional<Shape>& shape,
                         Resources& resources, bool for_sweeps);

}  // namespace krylab::tuned
