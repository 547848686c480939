#pragma once

// How the kernels of the set-up see the fine grid.

#include <algorithm>

#include "reference/tuned/multigrid/coarsening.hpp"

namespace krylab::tuned {

/// The fine points around W coarse ones that follow each other on a line.
template <int W>
class Surroundings {
 public:
  Surroundings(const Stencils& A, Offset X, Offset Y, Offset Z)
      : A_(A), x_(2 * X + 1), y_(2 * Y + 1), z_(A.nz > 1 ? 2 * Z + 1 : 0) {}

  /// Where the first of the coarse points lies.
  Offset position_in(const Box& coarse) const { return coarse.at(x_ / 2, y_ / 2, z_ / 2); }

  /// The link along `step` of the fine point at `place`. Outside the grid it is some finite number.
  Pack<W> link(Step place, Step step) const {
    const Offset y = std::min(y_ + place.y, A_.ny - 1);
    const Offset z = std::min(z_ + place.z, A_.nz - 1);
    return load_every_other<W>(A_[step] + A_.at(x_ + place.x, y, z));
  }

  /// `value` where the point lies in the grid, and else 0.
  Pack<W> if_inside(Step place, Pack<W> value) const {
    const bool has_line = y_ + place.y < A_.ny && z_ + place.z < A_.nz;
    return if_negative(x(place) - (has_line ? static_cast<double>(A_.nx) : 0), value, Pack<W>{});
  }

  /// `then` where the point lies in a last layer that is also a layer of coarse points, and has one
  /// of those to either side. Else `otherwise`.
  Pack<W> if_along_boundary(Step place, Pack<W> then, Pack<W> otherwise) const {
    const auto is_an_end = [](int step, Offset at, Offset n) {
      return step != 0 && (at + step == 0 || at + step == n - 1);
    };
    if (is_an_end(place.y, y_, A_.ny) || is_an_end(place.z, z_, A_.nz)) return otherwise;
    const bool line_is_last =
        (place.y == 0 && y_ == A_.ny - 1) || (place.z == 0 && z_ > 0 && z_ == A_.nz - 1);
    const Pack<W> to_go = static_cast<double>(A_.nx - 1) - x(place);
    if (place.x == 0) return line_is_last ? then : if_negative(to_go - 1, then, otherwise);
    return line_is_last ? if_negative(x(place) * to_go - 1, otherwise, then) : otherwise;
  }

 private:
  Pack<W> x(Step place) const {
    static constexpr std::array<double, 8> lanes{0, 2, 4, 6, 8, 10, 12, 14};
    return load<W>(lanes.data()) + static_cast<double>(x_ + place.x);
  }

  const Stencils& A_;
  Offset x_;
  Offset y_;
  Offset z_;
};

/// A stage that runs `kernel(fixed_pattern, surroundings)` at each pack of coarse points.
template <class Kernel>
Stage at_coarse_points(const Stencils& A, int width, Kernel kernel) {
  return [A, width, kernel, box = coarser(A)](std::size_t slab) {
    with_pattern(A.pattern, width, [&](auto fixed, auto W) {
      box.for_lines(slab, [&](Offset Y, Offset Z) {
        for (Offset X = 0; X < box.nx; X += W) kernel(fixed, Surroundings<W>(A, X, Y, Z));
      });
    });
  };
}

}  // namespace krylab::tuned
