#include "reference/tuned/coarsening.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace krylab::tuned {
namespace {

using std::ptrdiff_t;

/// Calls `body(dx, dy)` for −radius ≤ dx, dy ≤ radius. The arguments are compile-time constants,
/// so that every index and every test on them is resolved by the compiler.
template <int radius, class Body>
void around(const Body& body) {
  constexpr int side = 2 * radius + 1;
  [&]<int... k>(std::integer_sequence<int, k...>) {
    (body(std::integral_constant<int, k % side - radius>(),
          std::integral_constant<int, k / side - radius>()),
     ...);
  }
  (std::make_integer_sequence<int, side * side>());
}

template <class Real>
Blocks<Real> new_blocks(ptrdiff_t nx, ptrdiff_t ny, Arena& arena) {
  Blocks<Real> blocks{nx, ny, nx + 2};
  for (Real*& plane : blocks.planes) plane = arena.take<Real>((nx + 2) * (ny + 2), nx + 3);
  return blocks;
}

Stencils transposed(const Stencils& A) {
  Stencils At = A;
  around<1>([&](int dx, int dy) {
    double* mirror = A.planes[direction(-dx, -dy)];
    At.planes[direction(dx, dy)] = mirror == nullptr ? nullptr : mirror + dy * A.stride + dx;
  });
  return At;
}

/// Weights under which a fine point satisfies its own equation, as far as coarse values allow.
template <bool has_corners>
[[gnu::flatten]] Transfer interpolation(const Stencils& A, Arena& arena) {
  const ptrdiff_t nx = A.nx;
  const ptrdiff_t ny = A.ny;
  const auto a = [&](int dx, int dy, ptrdiff_t i, ptrdiff_t j) {
    return has_corners || dx == 0 || dy == 0 ? A(direction(dx, dy), i, j) : 0;
  };
  const Transfer P = new_blocks<float>(nx / 2, ny / 2, arena);
  const auto put = [&](int dx, int dy, ptrdiff_t i, ptrdiff_t j, double weight) {
    const ptrdiff_t I = (i - dx) / 2;
    const ptrdiff_t J = (j - dy) / 2;
    if (I < 1 || I > P.nx || J < 1 || J > P.ny) return;
    P(direction(dx, dy), I, J) = static_cast<float>(weight);
  };
  // Between two coarse points, the stencil is summed across their line. (ex, ey) runs along it.
  const auto between_two = [&](int ex, int ey, ptrdiff_t i, ptrdiff_t j) {
    const auto across = [&](int s) {
      return a(s * ex - ey, s * ey - ex, i, j) + a(s * ex, s * ey, i, j) +
             a(s * ex + ey, s * ey + ex, i, j);
    };
    const double sign = a(0, 0, i, j) < 0 ? -1 : 1;
    const double before = std::max(-sign * across(-1), 0.0);
    const double after = std::max(-sign * across(1), 0.0);
    // Along the boundary, what the diagonal has to spare is a link to the outside, not a sink.
    const bool on_edge = ex == 1 ? j == ny && i > 1 && i < nx : i == nx && j > 1 && j < ny;
    const double whole = on_edge ? before + after : std::max(sign * across(0), before + after);
    if (whole == 0) return;
    put(ex, ey, i, j, before / whole);
    put(-ex, -ey, i, j, after / whole);
  };
  for (ptrdiff_t j = 1; j <= ny; ++j) {
    if (j % 2 == 1) {
      for (ptrdiff_t i = 2; i <= nx; i += 2) between_two(0, 1, i, j);
    } else {
      for (ptrdiff_t i = 1; i <= nx; i += 2) between_two(1, 0, i, j);
    }
  }
  // Amid four coarse points, all eight neighbours have their values by now.
  for (ptrdiff_t J = 1; J <= P.ny; ++J) {
    for (ptrdiff_t I = 1; I <= P.nx; ++I) {
      P(centre, I, J) = 1;
      around<1>([&](int dx, int dy) {
        const ptrdiff_t i = 2 * I + dx;
        const ptrdiff_t j = 2 * J + dy;
        if (dx == 0 || dy == 0 || i > nx || j > ny || a(0, 0, i, j) == 0) return;
        const double pull = a(-dx, -dy, i, j) + a(-dx, 0, i, j) * P(direction(0, dy), I, J) +
                            a(0, -dy, i, j) * P(direction(dx, 0), I, J);
        P(direction(dx, dy), I, J) = static_cast<float>(-pull / a(0, 0, i, j));
      });
    }
  }
  return P;
}

template <bool has_corners>
[[gnu::flatten]] void galerkin_row(const Stencils& A, const CoarseLevel& made, ptrdiff_t I,
                                   ptrdiff_t J) {
  std::array<std::array<double, 5>, 5> RA{};
  around<1>([&](auto fx, auto fy) {
    const double weight = made.restriction(direction(fx, fy), I, J);
    around<1>([&](auto dx, auto dy) {
      if constexpr (has_corners || dx == 0 || dy == 0) {
        RA[2 + fy + dy][2 + fx + dx] += weight * A(direction(dx, dy), 2 * I + fx, 2 * J + fy);
      }
    });
  });
  around<1>([&](auto cx, auto cy) {
    double sum = 0;
    around<1>([&](auto fx, auto fy) {
      constexpr int x = 2 * decltype(cx)::value + fx;
      constexpr int y = 2 * decltype(cy)::value + fy;
      if constexpr (x >= -2 && x <= 2 && y >= -2 && y <= 2) {
        sum += RA[2 + y][2 + x] * made.prolongation(direction(fx, fy), I + cx, J + cy);
      }
    });
    made.coarse(direction(cx, cy), I, J) = sum;
  });
}

template <bool has_corners>
CoarseLevel coarsen(const Stencils& A, Arena& arena) {
  CoarseLevel made;
  made.prolongation = interpolation<has_corners>(A, arena);
  // Taking R from Aᵀ makes the coarse operators lean upwind, which keeps them fit for smoothing.
  made.restriction =
      A.symmetric ? made.prolongation : interpolation<has_corners>(transposed(A), arena);
  made.coarse = {new_blocks<double>(A.nx / 2, A.ny / 2, arena), true, A.symmetric};
  for (ptrdiff_t J = 1; J <= made.coarse.ny; ++J) {
    for (ptrdiff_t I = 1; I <= made.coarse.nx; ++I) galerkin_row<has_corners>(A, made, I, J);
  }
  return made;
}

}  // namespace

CoarseLevel coarsen(const Stencils& A, Arena& arena) {
  return A.has_corners ? coarsen<true>(A, arena) : coarsen<false>(A, arena);
}

}  // namespace krylab::tuned
