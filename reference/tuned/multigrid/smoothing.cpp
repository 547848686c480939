#include "reference/tuned/multigrid/smoothing.hpp"

namespace krylab::tuned {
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
