#include <algorithm>
#include <span>

#include "reference/tuned/multigrid/smoothing.hpp"

namespace krylab::tuned {
namespace {

/// Along x, each point waits for the one before. So many lines in step keep the processor busy.
constexpr Offset lines_in_step = 8;

/// The sum of each row's diagonal and its two links along the line, at W points. It comes from the
/// other links, in double precision, because on a coarse grid those nearly cancel.
template <class Fixed, int W>
Pack<W, float> sums_within_line(const Level& level, int parity, Offset k, Step ahead) {
  const auto link = [&](Step step) {
    return __builtin_convertvector(load<W>(level.links[parity][step.number()] + k), Pack<W>);
  };
  Pack<W> sum = link(centre);
  Pack<W> magnitudes{};
  Fixed::neighbours([&](Step step) {
    if (step != ahead && step != -ahead) sum -= link(step);
    magnitudes += magnitude(link(step));
  });
  if (!level.symmetric) sum += damping(sum - link(ahead) - link(-ahead), magnitudes);
  return __builtin_convertvector(sum, Pack<W, float>);
}

Stage sums_stage(const Level& level, Step ahead, float* sums) {
  return [&level, ahead, sums](std::size_t slab) {
    with_pattern(level.pattern, level.resources->width, [&](auto fixed, auto W) {
      level.for_lines(slab, [&](Offset y, Offset z) {
        for (int parity = 0; parity < 2; ++parity) {
          const Offset first = level.start(parity, y, z);
          for (Offset k = first; k < first + level.half; k += W)
            store<W>(sums + k, sums_within_line<decltype(fixed), W>(level, parity, k, ahead));
        }
      });
    });
  };
}

/// Relaxes the lines along x that begin at `starts`.
void relax_in_step(const Level& level, const float* inverse, std::span<const Offset> starts) {
  constexpr Step east = along_axis[0];
  float* w = level.r;
  for (const Offset start : starts) store_residuals(level, start);
  for (Offset i = 0; i < level.nx; ++i) {
    const float* l = level.links[i % 2][(-east).number()];
    const Offset back = level.to_neighbour(i % 2, -east);
    for (const Offset start : starts) {
      const Offset k = start + level.place_of(i, 0, 0);
      w[k] = inverse[k] * (w[k] - l[k] * w[k + back]);
    }
  }
  for (Offset i = level.nx - 1; i >= 0; --i) {
    const float* u = level.links[i % 2][east.number()];
    const Offset on = level.to_neighbour(i % 2, east);
    for (const Offset start : starts) {
      const Offset k = start + level.place_of(i, 0, 0);
      w[k] -= inverse[k] * u[k] * w[k + on];
      level.x[k] += w[k];
    }
  }
}

}  // namespace

// With links l and u along the line, the pivot is g − u, where g = (row sum within the line) −
// l·(g/pivot of the point before). Unlike the usual formula, that subtracts no two large numbers.
LineSmoother::LineSmoother(const Level& level, int axis, float* pivots)
    : level_(&level), axis_(axis), inverse_(pivots) {
  const Step ahead = along_axis[axis];
  float* sums = level.b;  // both are free until the first cycle
  float* shares = level.r;
  level.in_stages({sums_stage(level, ahead, sums)});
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
  level.threads.split(lines * level.nx, level.nx, [&](int, Range range) {
    const auto last = static_cast<Offset>(range.last) / level.nx;
    for (auto next = static_cast<Offset>(range.first) / level.nx; next < last;) {
      std::array<Offset, lines_in_step> starts{};
      const Offset count = std::min(lines_in_step, last - next);
      for (Offset m = 0; m < count; ++m, ++next)
        starts[m] =
            level.at(0, 2 * (next % per_plane) + y_parity, 2 * (next / per_plane) + z_parity);
      relax_in_step(level, inverse_, std::span(starts).first(count));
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
  level.threads.split(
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
