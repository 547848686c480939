#pragma once

#include "reference/tuned/coarsening.hpp"
#include "reference/tuned/workspace.hpp"

namespace krylab::tuned {

/// One grid of the multigrid hierarchy, in single precision. Each line holds its even points and
/// then its odd ones, so that the points of a colour are adjacent in memory and every loop over
/// them can use vector instructions.
struct Level {
  using Offset = std::ptrdiff_t;

  const Workspace* workspace = nullptr;
  Offset nx = 0;
  Offset ny = 0;
  Offset half = 0;  ///< The room for the even or the odd points of a line, ring included.
  bool has_corners = false;
  std::array<float*, 9> links{};
  float* b = nullptr;
  float* x = nullptr;
  float* r = nullptr;

  // Inverted pivots, for each smoother that this level uses.
  float* by_points = nullptr;
  float* by_columns = nullptr;
  float* by_lines = nullptr;

  Transfer prolongation;  ///< From the next level.
  Transfer restriction;

  Offset size() const { return 2 * half * (ny + 2); }
  Offset at(Offset i, Offset j) const { return (2 * j + (i & 1)) * half + (i >> 1); }

  /// Runs `work(j)` for j = first, first + step, … up to last, perhaps on several threads.
  template <class Work>
  void for_lines(Offset first, Offset last, Offset step, const Work& work) const {
    const std::size_t lines = (last - first + step) / step;
    const std::size_t unit = nx;
    workspace->threads.split(lines * unit, unit, [&](int, Range range) {
      with_width(workspace->width, [&](auto) {
        const Work local = work;
        for (std::size_t k = range.first / unit; k < range.last / unit; ++k) {
          local(first + static_cast<Offset>(k) * step);
        }
      });
    });
  }

  /// Copies `line`, whose first entry is point 1, to line j of one of this level's arrays.
  template <class Real>
  void split(const Real* line, Real factor, float* to, Offset j) const {
    float* odd = to + at(1, j);
    float* even = to + at(2, j);
    const Offset pairs = nx / 2;
#pragma omp simd
    for (Offset k = 0; k < pairs; ++k) {
      odd[k] = static_cast<float>(factor * line[2 * k]);
      even[k] = static_cast<float>(factor * line[2 * k + 1]);
    }
    to[at(nx, j)] = static_cast<float>(factor * line[nx - 1]);
  }

  /// The reverse of `split`.
  template <class Real>
  void merge(const float* from, Offset j, Real factor, Real* line) const {
    const float* odd = from + at(1, j);
    const float* even = from + at(2, j);
    const Offset pairs = nx / 2;
#pragma omp simd
    for (Offset k = 0; k < pairs; ++k) {
      line[2 * k] = factor * odd[k];
      line[2 * k + 1] = factor * even[k];
    }
    line[nx - 1] = factor * from[at(nx, j)];
  }
};

// smoothing.cpp

/// Gauss-Seidel by points smooths only along strong links. Where one direction is much stronger,
/// whole columns or lines are relaxed at once.
struct Smoothers {
  bool columns = false;
  bool lines = false;
};

Smoothers choose_smoothers(const Stencils& A);

/// Fills in the pivots. `damped` guards against rows in which convection outweighs the diagonal.
void prepare_smoothers(Level& level, Smoothers smoothers, bool damped, Arena& arena);

/// Smooths Ax = b from x = 0, and leaves the residual in r.
void smooth_before(const Level& level);

/// The same steps from the present x and in reverse, which keeps the cycle symmetric.
void smooth_after(const Level& level);

}  // namespace krylab::tuned
