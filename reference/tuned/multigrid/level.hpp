#pragma once

#include "reference/tuned/multigrid/coarsening.hpp"

namespace krylab::tuned {

/// One grid of the hierarchy, in single precision. Each line holds its even points and then its odd
/// ones, so that the points of a colour are adjacent in memory and fill whole registers.
///
/// A row is stored as its links aᵢⱼ and its sum s, and (Ax)ᵢ = s·xᵢ + Σ aᵢⱼ(xⱼ − xᵢ). Rounding then
/// changes each conductivity by a little. A rounded diagonal would add a leak or a source at every
/// point, which on a fine grid outweighs the smallest eigenvalue.
struct Level : Box {
  /// Holds `scale` times A, which must make the diagonal positive if A is symmetric.
  Level(const Stencils& A, double scale, int line_smoothers, Resources& machine);

  const Resources* resources;
  Threads threads;
  Offset half;  ///< The room for the even or the odd points of a line.
  Pattern pattern;
  /// For the even and the odd points, by Step::number. In the place of the diagonal is s.
  std::array<std::array<float*, 27>, 2> links{};
  bool symmetric;
  float* b;
  float* x;
  float* r;
  std::array<float*, 3> pivots{};  ///< Room for each line smoother.

  /// Where the even (0) or the odd (1) points of a line start.
  Offset start(int parity, Offset y, Offset z) const { return at(parity * half, y, z); }
  Offset place_of(Offset i, Offset y, Offset z) const {
    return at((i & 1) * half + (i >> 1), y, z);
  }

  /// From a point of that parity to its neighbour.
  Offset to_neighbour(int parity, Step step) const {
    const Offset to_east = parity == 0 ? half : 1 - half;
    return at(step.x == 0 ? 0 : step.x > 0 ? to_east : to_east - 1, step.y, step.z);
  }

  void in_stages(const std::vector<Stage>& stages) const {
    threads.in_stages(slabs(), slab_size(), stages);
  }

  /// Sets a line of one of this level's arrays to `value(i)` at each point i.
  template <class Value>
  void split(float* line_start, const Value& value) const {
    const Offset pairs = nx / 2;
    float* even = line_start;
    float* odd = line_start + half;
#pragma omp simd
    for (Offset k = 0; k < pairs; ++k) {
      even[k] = static_cast<float>(value(2 * k));
      odd[k] = static_cast<float>(value(2 * k + 1));
    }
    if (nx % 2 == 1) even[pairs] = static_cast<float>(value(nx - 1));
  }

  /// The reverse of `split`, with a factor.
  template <class Real>
  void merge(const float* line_start, Real factor, Real* to) const {
    const Offset pairs = nx / 2;
    const float* even = line_start;
    const float* odd = line_start + half;
#pragma omp simd
    for (Offset k = 0; k < pairs; ++k) {
      to[2 * k] = factor * even[k];
      to[2 * k + 1] = factor * odd[k];
    }
    if (nx % 2 == 1) to[nx - 1] = factor * even[pairs];
  }
};

/// Calls `body(k, b − Ax)` at the packs of N points from position `first` up to `last`. These lie
/// in the even or in the odd half of one line.
template <class Fixed, int N, class Body>
void with_residuals(const Level& level, int parity, Offset first, Offset last, const Body& body) {
  const std::array<float*, 27>& links = level.links[parity];
  for (Offset k = first; k < last; k += N) {
    const auto own = load<N>(level.x + k);
    auto r = load<N>(level.b + k);
    Fixed::unrolled([&](Step step) {
      // Half a line is too short for the processor to fetch ahead, so ask for the next such half.
      const Offset ahead = k + 2 * level.line;
      if (Fixed::pattern.dimensions == 3 || !step.leads_forward())
        __builtin_prefetch(links[step.number()] + ahead);
      if (step == centre) __builtin_prefetch(level.b + ahead);
      if (Fixed::pattern.dimensions == 3 && step.y == 0 && step.x >= 0)
        __builtin_prefetch(level.x + ahead + level.to_neighbour(parity, step));
      const auto other = load<N>(level.x + k + level.to_neighbour(parity, step));
      r -= load<N>(links[step.number()] + k) * (step == centre ? own : other - own);
    });
    body(k, r);
  }
}

/// Sets r = b − Ax on the line that begins at `start`.
void store_residuals(const Level& level, Offset start);

/// The stage that does so on every line.
Stage residual_stage(const Level& level);

}  // namespace krylab::tuned
