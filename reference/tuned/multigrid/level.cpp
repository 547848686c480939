#include "reference/tuned/multigrid/level.hpp"

#include <algorithm>
#include <cmath>

namespace krylab::tuned {
namespace {

/// Lines in different directions share a grid out in different ways. One that fits the cores' own
/// caches would only travel between them.
Threads threads_for(const Box& grid, int line_smoothers, const Resources& machine) {
  constexpr Offset fits_the_caches = 120'000;
  return line_smoothers > 0 && grid.points() < fits_the_caches ? Threads{} : machine.threads;
}

}  // namespace

Level::Level(const Stencils& A, double scale, int line_smoothers, Resources& machine)
    : resources(&machine),
      threads(threads_for(A, line_smoothers, machine)),
      half(coarse_room(A)),
      pattern(A.pattern),
      symmetric(A.symmetric) {
  Interleaved<float> memory(A, 2 * half, A.arrays() + 3 + line_smoothers, A.dimensions(),
                            machine.arena);
  static_cast<Box&>(*this) = memory.box();
  for (float** vector : {&r, &b, &x}) *vector = memory.next_array();
  std::generate_n(pivots.begin(), line_smoothers, [&] { return memory.next_array(); });
  std::vector<Step> stored;
  pattern.for_each_step([&](Step step) {
    float* array = A.stores(step) ? memory.next_array() : links[0][(-step).number()];
    for (const int parity : {0, 1})
      links[parity][step.number()] = A.stores(step) ? array : array + to_neighbour(parity, step);
    if (A.stores(step) && step != centre) stored.push_back(step);
  });
  in_stages({[&](std::size_t slab) {
    with_pattern(pattern, machine.width, [&](auto fixed, auto) {
      for_lines(slab, [&](Offset y, Offset z) {
        const Offset first = A.at(0, y, z);
        split(links[0][centre.number()] + at(0, y, z), [&](Offset i) {
          double sum = 0;
          fixed.unrolled([&](Step step) { sum += A[step][first + i]; });
          return scale * sum;
        });
        for (const Step step : stored) {
          // Rounding each link downwards can only make a symmetric matrix more definite.
          split(links[0][step.number()] + at(0, y, z), [scale, a = A[step] + first](Offset i) {
            return scale * a[i] - 0x1p-24 * std::abs(scale * a[i]);
          });
        }
      });
    });
  }});
}

void store_residuals(const Level& level, Offset start) {
  with_pattern(level.pattern, level.resources->width, [&](auto fixed, auto W) {
    constexpr int N = 2 * W;
    for (int parity = 0; parity < 2; ++parity) {
      const Offset first = start + parity * level.half;
      with_residuals<decltype(fixed), N>(level, parity, first, first + level.half,
                                         [&](Offset k, auto r) { store<N>(level.r + k, r); });
    }
  });
}

Stage residual_stage(const Level& level) {
  return [&level](std::size_t slab) {
    level.for_lines(slab, [&](Offset y, Offset z) { store_residuals(level, level.at(0, y, z)); });
  };
}

}  // namespace krylab::tuned
