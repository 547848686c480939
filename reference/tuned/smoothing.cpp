#include <algorithm>
#include <cmath>

#include "reference/tuned/level.hpp"

namespace krylab::tuned {
namespace {

using Offset = Level::Offset;

constexpr int west = direction(-1, 0);
constexpr int east = direction(1, 0);
constexpr int south = direction(0, -1);
constexpr int north = direction(0, 1);

/// Runs `body(k)` at the even or the odd points of line j, which must not depend on one another.
/// It takes in the ring and the padding, whose links are zero, so the loop is whole aligned
/// vectors.
template <class Body>
void for_points(const Level& level, int parity, Offset j, const Body& body) {
  const Offset first = level.at(parity, j);
  const Offset last = first + level.half;
#pragma omp simd
  for (Offset k = first; k < last; ++k) body(k);
}

/// The same for `body(k, r_k)`, with r = b − Ax.
template <bool has_corners, class Body>
void with_residuals(const Level& level, int parity, Offset j, const Body& body) {
  const Offset to_west = parity == 0 ? level.half - 1 : -level.half;
  for_points(level, parity, j, [&](Offset k) {
    const auto term = [&](int dx, int dy) {
      const Offset along = dx == 0 ? 0 : dx < 0 ? to_west : to_west + 1;
      return level.links[direction(dx, dy)][k] * level.x[k + along + dy * 2 * level.half];
    };
    float sum = term(0, 0) + term(-1, 0) + term(1, 0) + term(0, -1) + term(0, 1);
    if (has_corners) sum += term(-1, -1) + term(1, -1) + term(-1, 1) + term(1, 1);
    body(k, level.b[k] - sum);
  });
}

template <bool has_corners>
void store_residuals(const Level& level, Offset j) {
  for (int parity = 0; parity < 2; ++parity) {
    with_residuals<has_corners>(level, parity, j, [&](Offset k, float r_k) { level.r[k] = r_k; });
  }
}

/// Two of the four colours: the even and the odd points of line j.
template <bool has_corners>
void relax_points(const Level& level, Offset j, int first_parity) {
  for (int turn = 0; turn < 2; ++turn) {
    with_residuals<has_corners>(level, first_parity ^ turn, j, [&](Offset k, float r_k) {
      level.x[k] += level.by_points[k] * r_k;
    });
  }
}

/// The even lines, the odd lines and then the residual; after the correction, odd and then even.
/// Each stage needs only the stage before on the adjacent lines, so one thread runs them a line
/// apart and reads the level once.
template <bool has_corners>
void smooth_by_points(const Level& level, bool before) {
  const int stages = before ? 3 : 2;
  const auto stage = [level, before](int number, Offset j) {
    if (number == 2) return store_residuals<has_corners>(level, j);
    if (j % 2 == (before ? number : 1 - number))
      relax_points<has_corners>(level, j, before ? 0 : 1);
  };
  if (level.workspace->threads.count > 1) {
    for (int number = 0; number < stages; ++number) {
      level.for_lines(1, level.ny, 1, [stage, number](Offset j) { stage(number, j); });
    }
    return;
  }
  level.for_lines(1, level.ny + stages - 1, 1, [stage, stages, ny = level.ny](Offset front) {
    for (int number = 0; number < stages; ++number) {
      if (front - number >= 1 && front - number <= ny) stage(number, front - number);
    }
  });
}

/// Solves the tridiagonal systems of every other column, all side by side.
template <bool has_corners>
void relax_columns(const Level& shared, int parity) {
  with_width(shared.workspace->width, [&](auto) {
    const Level level = shared;
    const Offset line = 2 * level.half;
    float* w = level.r;
    for (Offset j = 1; j <= level.ny; ++j) {
      with_residuals<has_corners>(level, parity, j, [&](Offset k, float r_k) {
        w[k] = level.by_columns[k] * (r_k - level.links[south][k] * w[k - line]);
      });
    }
    for (Offset j = level.ny; j >= 1; --j) {
      for_points(level, parity, j, [&](Offset k) {
        w[k] -= level.by_columns[k] * level.links[north][k] * w[k + line];
        level.x[k] += w[k];
      });
    }
  });
}

/// Solves the tridiagonal system of every other line.
template <bool has_corners>
void relax_lines(const Level& level, int parity) {
  level.for_lines(2 - parity, level.ny, 2, [level](Offset j) {
    store_residuals<has_corners>(level, j);
    float w = 0;
    for (Offset i = 1; i <= level.nx; ++i) {
      const Offset k = level.at(i, j);
      level.r[k] = w =
          level.by_lines[k] * level.r[k] - level.by_lines[k] * level.links[west][k] * w;
    }
    w = 0;
    for (Offset i = level.nx; i >= 1; --i) {
      const Offset k = level.at(i, j);
      w = level.r[k] - level.by_lines[k] * level.links[east][k] * w;
      level.x[k] += w;
    }
  });
}

template <bool has_corners>
void smooth(const Level& level, bool before) {
  if (level.by_points != nullptr) return smooth_by_points<has_corners>(level, before);
  for (int turn = 0; turn < 4; ++turn) {
    const int stage = before ? turn : 3 - turn;
    const int parity = stage % 2;
    if (stage < 2 && level.by_lines != nullptr) relax_lines<has_corners>(level, parity);
    if (stage >= 2 && level.by_columns != nullptr) relax_columns<has_corners>(level, parity);
  }
  if (!before) return;
  level.for_lines(1, level.ny, 1, [level](Offset j) { store_residuals<has_corners>(level, j); });
}

/// Points outside the domain have no diagonal, and are left at zero.
float inverse(float pivot) {
  return pivot == 0 ? 0 : 1 / pivot;
}

}  // namespace

Smoothers choose_smoothers(const Stencils& A) {
  // Columns cost little more than points. Lines are a recurrence, and must gain more to pay.
  constexpr double column_ratio = 2.5;
  constexpr double line_ratio = 8;
  constexpr Offset sample = 3;
  Offset points = 0;
  Offset tall = 0;
  Offset wide = 0;
  for (Offset j = 1; j <= A.ny; j += sample) {
    for (Offset i = 1; i <= A.nx; i += sample) {
      const double along_x = std::max(std::abs(A(west, i, j)), std::abs(A(east, i, j)));
      const double along_y = std::max(std::abs(A(south, i, j)), std::abs(A(north, i, j)));
      ++points;
      tall += along_y > column_ratio * along_x ? 1 : 0;
      wide += along_x > line_ratio * along_y ? 1 : 0;
    }
  }
  constexpr Offset one_in = 200;
  return {tall * one_in > points, wide * one_in > points};
}

void prepare_smoothers(Level& level, Smoothers smoothers, bool damped, Arena& arena) {
  float* diagonal = level.links[centre];
  if (damped) {
    constexpr float least_share = 0.7F;  // of the links' magnitudes
    diagonal = level.x;                  // free until the first cycle
    level.for_lines(1, level.ny, 1, [level, diagonal](Offset j) {
      for (int parity = 0; parity < 2; ++parity) {
        for (int d = 0; d < 9; ++d) {
          if (d == centre || level.links[d] == nullptr) continue;
          for_points(level, parity, j,
                     [&](Offset k) { diagonal[k] += least_share * std::abs(level.links[d][k]); });
        }
        for_points(level, parity, j, [&](Offset k) {
          const float own = level.links[centre][k];
          diagonal[k] = std::copysign(std::max(std::abs(own), diagonal[k]), own);
        });
      }
    });
  }
  const Offset line = 2 * level.half;
  if (smoothers.columns) {
    float* pivots = level.by_columns = arena.take<float>(level.size());
    for (Offset k = line; k < level.size(); ++k) {
      pivots[k] = inverse(diagonal[k] -
                          level.links[south][k] * pivots[k - line] * level.links[north][k - line]);
    }
  }
  if (smoothers.lines) {
    float* pivots = level.by_lines = arena.take<float>(level.size());
    for (Offset j = 1; j <= level.ny; ++j) {
      for (Offset i = 1; i <= level.nx; ++i) {
        const Offset k = level.at(i, j);
        const Offset before = level.at(i - 1, j);
        pivots[k] = inverse(diagonal[k] -
                            level.links[west][k] * pivots[before] * level.links[east][before]);
      }
    }
  }
  if (smoothers.columns || smoothers.lines) return;
  level.by_points = arena.take<float>(level.size());
  std::transform(diagonal, diagonal + level.size(), level.by_points, inverse);
}

void smooth_before(const Level& level) {
  std::fill_n(level.x, level.size(), 0.0F);
  level.has_corners ? smooth<true>(level, true) : smooth<false>(level, true);
}

void smooth_after(const Level& level) {
  level.has_corners ? smooth<true>(level, false) : smooth<false>(level, false);
}

}  // namespace krylab::tuned
