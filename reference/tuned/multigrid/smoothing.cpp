#include "reference/tuned/multigrid/smoothing.hpp"

#include <algorithm>
#include <cmath>

namespace krylab::tuned {

std::optional<std::vector<int>> axes_for_lines(const Stencils& A) {
  // Lines along x are a recurrence within a register's worth of points, and must gain more to pay.
  constexpr std::array<double, 3> line_ratio{8, 2.5, 2.5};
  constexpr double plane_ratio = 16;
  constexpr double most_for_float = 1e7;  // past it, the weak links drown in the coarse stencils
  constexpr Offset one_in = 200;  // fewer points than this share are left to the Krylov method
  const Offset stride = A.points() > 100'000 ? 7 : 3;
  Offset points = 0;
  Offset unsuited = 0;
  std::array<Offset, 3> in_lines{};
  for (Offset z = std::min<Offset>(1, A.nz - 1); z < A.nz; z += stride) {
    for (Offset y = 0; y < A.ny; y += stride) {
      for (Offset k = A.at(0, y, z); k < A.at(A.nx, y, z); k += stride) {
        std::array<std::pair<double, int>, 3> strengths{{{-1, 0}, {-1, 1}, {-1, 2}}};
        for (int axis = 0; axis < A.dimensions(); ++axis) {
          const Step step = along_axis[axis];
          strengths[axis].first = std::max(std::abs(A[step][k]), std::abs(A[-step][k]));
        }
        std::sort(strengths.rbegin(), strengths.rend());
        const auto [strongest, axis] = strengths[0];
        ++points;
        if (strongest > line_ratio[axis] * strengths[1].first) ++in_lines[axis];
        const double second = strengths[1].first;
        if (A.nz > 1 && second > plane_ratio * strengths[2].first)
          ++unsuited;
        else if (second > 0 && strongest > most_for_float * second)
          ++unsuited;
      }
    }
  }
  if (unsuited * one_in > points) return {};
  std::vector<int> axes;
  for (int axis = 0; axis < 3; ++axis) {
    if (in_lines[axis] * one_in > points) axes.push_back(axis);
  }
  return axes;
}

namespace {

/// Relaxes the even or the odd points of a line. The diagonal is added up anew from links that are
/// at hand anyway, which is quicker than fetching it from memory.
template <class Fixed, int N>
void relax_points(const Level& level, int parity, Offset y, Offset z) {
  const Offset first = level.start(parity, y, z);
  with_residuals<Fixed, N>(level, parity, first, first + level.half, [&](Offset k, auto r) {
    const auto link = [&](Step step) { return load<N>(level.links[parity][step.number()] + k); };
    Pack<N, float> diagonal = link(centre);
    Fixed::neighbours([&](Step step) { diagonal -= link(step); });
    if (!level.symmetric) {
      Pack<N, float> magnitudes{};
      Fixed::neighbours([&](Step step) { magnitudes += magnitude(link(step)); });
      diagonal += damping(diagonal, magnitudes);
    }
    // A hole in the grid has no diagonal, and is left at zero.
    store<N>(level.x + k, load<N>(level.x + k) + quotient_or_zero(r, diagonal));
  });
}

/// Without corners, the red points or the black ones. With corners, every other slab, in which the
/// two or four colours take their turns.
template <class Fixed, int N>
void relax_slab(const Level& level, std::size_t slab, int colour, int first) {
  constexpr Pattern pattern = Fixed::pattern;
  if constexpr (!pattern.has_corners) {
    level.for_lines(slab, [&](Offset y, Offset z) {
      relax_points<Fixed, N>(level, (y + z + pattern.dimensions + colour + 1) % 2, y, z);
    });
  } else if (static_cast<int>(slab % 2) == colour) {
    for (int turn = 0; turn < pattern.dimensions - 1; ++turn) {
      level.for_lines(slab, [&](Offset y, Offset z) {
        if (pattern.dimensions == 3 && y % 2 != (first ^ turn)) return;
#pragma GCC unroll 1
        for (int half = 0; half < 2; ++half) relax_points<Fixed, N>(level, first ^ half, y, z);
      });
    }
  }
}

}  // namespace

void add_point_sweep(const Level& level, Order order, std::vector<Stage>& stages) {
  // The points that lie on coarse ones go first, which saves an iteration or two.
  const int first = order == Order::forward ? 1 : 0;
  for (const int colour : {first, 1 - first}) {
    stages.emplace_back([&level, first, colour](std::size_t slab) {
      with_pattern(level.pattern, level.resources->width, [&](auto fixed, auto W) {
        relax_slab<decltype(fixed), 2 * W>(level, slab, colour, first);
      });
    });
  }
}

}  // namespace krylab::tuned
