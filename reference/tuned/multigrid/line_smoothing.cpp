#include <algorithm>
#include <cmath>

#include "reference/tuned/multigrid/smoothing.hpp"

namespace krylab::tuned {
namespace {

/// Along x, each point waits for the one before. So many lines in step keep the processor busy.
constexpr Offset lines_in_step = 8;

}  // namespace

// With links l and u along the line, the pivot is g − u, where g = (row sum within the line) −
// l·(g/pivot of the point before). Unlike the usual formula, that subtracts no two large numbers.
LineSmoother::LineSmoother(const Level& level, int axis, float* pivots)
    : level_(&level), axis_(axis), inverse_(pivots) {
  const Step ahead = along_axis[axis];
  float* sums = level.b;  // both are free until the first cycle
  float* shares = level.r;
  level.in_stages({[&](std::size_t slab) {
    with_pattern(level.pattern, level.resources->width, [&](auto fixed, auto W) {
      level.for_lines(slab, [&](Offset y, Offset z) {
        for (int parity = 0; parity < 2; ++parity) {
          const Offset first = level.start(parity, y, z);
          for (Offset k = first; k < first + level.half; k += W) {
            Pack<W> sum{};
            Pack<W> in_line{};
            Pack<W> magnitudes{};
            fixed.unrolled([&](Step step) {
              const auto link =
                  __builtin_convertvector(load<W>(level.links[parity][step.number()] + k), Pack<W>);
              if (step == ahead || step == -ahead)
                in_line += link;
              else
                sum += step == centre ? link : -link;
              if (step != centre) magnitudes += magnitude(link);
            });
            if (!level.symmetric) sum += damping(sum - in_line, magnitudes);
            store<W>(sums + k, __builtin_convertvector(sum, Pack<W, float>));
          }
        }
      });
    });
  }});
  for (Offset z = 0; z < level.nz; ++z) {
    for (Offset y0 = 0; y0 < level.ny; y0 += lines_in_step) {
      for (Offset i = 0; i < level.nx; ++i) {
        const int parity = static_cast<int>(i % 2);
        const float* l = level.links[parity][(-ahead).number()];
        const float* u = level.links[parity][ahead.number()];
        const Offset back = level.to_neighbour(parity, -ahead);
        for (Offset y = y0; y < std::min(y0 + lines_in_step, level.ny); ++y) {
          const Offset k = level.place_of(i, y, z);
          const float g = sums[k] - l[k] * shares[k + back];
          inverse_[k] = g == u[k] ? 0 : 1 / (g - u[k]);
          shares[k] = g * inverse_[k];
        }
      }
    }
  }
}

void LineSmoother::sweep(Order order) const {
  // On a stencil without corners, the first two together are the red lines.
  constexpr std::array<std::array<int, 2>, 4> colours{{{1, 0}, {0, 1}, {0, 0}, {1, 1}}};
  for (int turn = 0; turn < 4; ++turn) {
    const auto [first, second] = colours[order == Order::forward ? turn : 3 - turn];
    axis_ == 0 ? relax_along_x(first, second) : relax_side_by_side(first, second);
  }
}

void LineSmoother::relax_along_x(int y_parity, int z_parity) const {
  const Level& level = *level_;
  const Offset per_plane = (level.ny + 1 - y_parity) / 2;
  const Offset lines = per_plane * ((level.nz + 1 - z_parity) / 2);
  level.resources->threads.split(lines * level.nx, level.nx, [&](int, Range range) {
    const auto last = static_cast<Offset>(range.last) / level.nx;
    for (auto next = static_cast<Offset>(range.first) / level.nx; next < last;) {
      std::array<Offset, lines_in_step> starts{};
      const Offset count = std::min(lines_in_step, last - next);
      for (Offset m = 0; m < count; ++m, ++next)
        starts[m] =
            level.at(0, 2 * (next % per_plane) + y_parity, 2 * (next / per_plane) + z_parity);
      float* w = level.r;
      with_pattern(level.pattern, level.resources->width, [&](auto fixed, auto W) {
        constexpr int N = 2 * W;
        for (Offset m = 0; m < 2 * count; ++m) {
          const Offset first = starts[m / 2] + m % 2 * level.half;
          with_residuals<decltype(fixed), N>(level, m % 2, first, first + level.half,
                                             [&](Offset k, auto r) { store<N>(w + k, r); });
        }
      });
      for (Offset i = 0; i < level.nx; ++i) {
        const float* l = level.links[i % 2][(-along_axis[0]).number()];
        const Offset back = level.to_neighbour(i % 2, -along_axis[0]);
        for (Offset m = 0; m < count; ++m) {
          const Offset k = starts[m] + level.place_of(i, 0, 0);
          w[k] = inverse_[k] * (w[k] - l[k] * w[k + back]);
        }
      }
      for (Offset i = level.nx - 1; i >= 0; --i) {
        const float* u = level.links[i % 2][along_axis[0].number()];
        const Offset on = level.to_neighbour(i % 2, along_axis[0]);
        for (Offset m = 0; m < count; ++m) {
          const Offset k = starts[m] + level.place_of(i, 0, 0);
          w[k] -= inverse_[k] * u[k] * w[k + on];
          level.x[k] += w[k];
        }
      }
    }
  });
}

/// Lines along y or z lie side by side in memory, so a register solves many at once. They form
/// sheets, which lie across the other of those two axes.
void LineSmoother::relax_side_by_side(int x_parity, int other_parity) const {
  const Level& level = *level_;
  const Step ahead = along_axis[axis_];
  const Offset on = level.shift(ahead);
  const Offset length = axis_ == 1 ? level.ny : level.nz;
  const Offset sheets = ((axis_ == 1 ? level.nz : level.ny) + 1 - other_parity) / 2;
  const float* l = level.links[x_parity][(-ahead).number()];
  const float* u = level.links[x_parity][ahead.number()];
  float* w = level.r;
  const auto relax = [&](Offset first, Offset last) {
    with_pattern(level.pattern, level.resources->width, [&](auto fixed, auto W) {
      constexpr int N = 2 * W;
      for (Offset m = 0; m < length * on; m += on) {
        with_residuals<decltype(fixed), N>(
            level, x_parity, first + m, last + m, [&](Offset k, auto r) {
              store<N>(w + k, load<N>(inverse_ + k) * (r - load<N>(l + k) * load<N>(w + k - on)));
            });
      }
      for (Offset m = (length - 1) * on; m >= 0; m -= on) {
        for (Offset k = first + m; k < last + m; k += N) {
          const auto change =
              load<N>(w + k) - load<N>(inverse_ + k) * load<N>(u + k) * load<N>(w + k + on);
          store<N>(w + k, change);
          store<N>(level.x + k, load<N>(level.x + k) + change);
        }
      }
    });
  };
  level.resources->threads.split(
      sheets * level.half * length, floats_per_line * length, [&](int, Range range) {
        const auto end = static_cast<Offset>(range.last) / length;
        for (auto column = static_cast<Offset>(range.first) / length; column < end;) {
          const Offset sheet = column / level.half;
          const Offset count = std::min(end, (sheet + 1) * level.half) - column;
          const Offset first = x_parity * level.half + column % level.half +
                               (2 * sheet + other_parity) * level.shift(along_axis[3 - axis_]);
          relax(first, first + count);
          column += count;
        }
      });
}

}  // namespace krylab::tuned
