#pragma once

// Grids of two or three dimensions, and numbers that belong to a point and one of its neighbours.
// A plane grid is a box with one layer. Points count from 0.

#include <array>
#include <cstddef>
#include <utility>

#include "reference/tuned/resources.hpp"

namespace krylab::tuned {

using Offset = std::ptrdiff_t;

/// From a point to itself or to a neighbour.
struct Step {
  int x = 0;
  int y = 0;
  int z = 0;

  constexpr Step operator-() const { return {-x, -y, -z}; }
  constexpr bool operator==(const Step&) const = default;

  /// Along how many axes it moves.
  constexpr int axes() const { return x * x + y * y + z * z; }

  /// From 0 to 26, in the order of the unknowns. So those below 13 lead to earlier ones.
  constexpr int number() const { return 9 * (z + 1) + 3 * (y + 1) + x + 1; }
  constexpr bool leads_forward() const { return number() > 13; }
};

inline constexpr Step centre;
inline constexpr std::array<Step, 3> along_axis{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

/// Which neighbours a stencil links: five or seven points without corners, 9 or 27 with them.
struct Pattern {
  int dimensions = 2;
  bool has_corners = false;

  constexpr Pattern with_corners() const { return {dimensions, true}; }
  constexpr int size() const {
    return !has_corners ? 2 * dimensions + 1 : dimensions == 2 ? 9 : 27;
  }

  /// The first `size()` count. The centre comes first, and the corners last.
  constexpr std::array<Step, 27> steps() const {
    std::array<Step, 27> all{};
    int count = 0;
    for (int axes = 0; axes <= 3; ++axes) {
      for (int k = 0; k < 27; ++k) {
        const Step step{k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1};
        if (step.axes() == axes && (dimensions == 3 || step.z == 0)) all[count++] = step;
      }
    }
    return all;
  }

  template <class Body>
  void for_each_step(const Body& body) const {
    const std::array<Step, 27> all = steps();
    for (int k = 0; k < size(); ++k) body(all[k]);
  }
};

/// A Pattern that the compiler knows.
template <int dimensions, bool has_corners>
struct FixedPattern {
  static constexpr Pattern pattern{dimensions, has_corners};
  static constexpr std::array<Step, 27> steps = pattern.steps();
  using WithCorners = FixedPattern<dimensions, true>;

  /// Calls `body(step)` with a copy of the code for each step, in which all indices are constants.
  template <class Body>
  static void unrolled(const Body& body) {
    [&]<int... k>(std::integer_sequence<int, k...>) {
      (body(steps[k]), ...);
    }
    (std::make_integer_sequence<int, pattern.size()>());
  }

  /// The same without the centre.
  template <class Body>
  static void neighbours(const Body& body) {
    unrolled([&](Step step) {
      if (step != centre) body(step);
    });
  }

  /// The steps with corners, for a loop around an unrolled one. 27 copies of 27 would be too many.
  template <class Body>
  static void around(const Body& body) {
    if constexpr (pattern.size() < 27) {
      WithCorners::unrolled(body);
    } else {
      for (const Step step : steps) body(step);
    }
  }
};

/// Calls `kernel(fixed_pattern, W)`, compiled for that pattern and that width.
template <class Kernel>
void with_pattern(Pattern pattern, int width, const Kernel& kernel) {
  const auto run = [&](auto fixed) { with_width(width, [&](auto W) { kernel(fixed, W); }); };
  if (pattern.dimensions == 2) {
    pattern.has_corners ? run(FixedPattern<2, true>()) : run(FixedPattern<2, false>());
  } else {
    pattern.has_corners ? run(FixedPattern<3, true>()) : run(FixedPattern<3, false>());
  }
}

/// The points of a grid, and where each lies in an array.
struct Box {
  Offset nx = 0;
  Offset ny = 0;
  Offset nz = 1;
  Offset line = 0;   ///< From a point to the next one in y.
  Offset plane = 0;  ///< Likewise in z.

  Offset points() const { return nx * ny * nz; }
  int dimensions() const { return nz > 1 ? 3 : 2; }
  Offset at(Offset x, Offset y, Offset z) const { return z * plane + y * line + x; }
  Offset shift(Step step) const { return at(step.x, step.y, step.z); }

  /// A slab is a line of a plane grid, or a plane of a box. See Threads::in_stages.
  std::size_t slabs() const { return nz > 1 ? nz : ny; }
  std::size_t slab_size() const { return nz > 1 ? nx * ny : nx; }

  /// Calls `body(y, z)` for each line of a slab.
  template <class Body>
  void for_lines(std::size_t slab, const Body& body) const {
    const auto place = static_cast<Offset>(slab);
    const Offset last = nz > 1 ? ny : place + 1;
    for (Offset y = nz > 1 ? 0 : place; y < last; ++y) body(y, nz > 1 ? place : 0);
  }
};

/// Several arrays over one grid, which take turns line by line. A loop over them all is then one
/// stream through memory, which the processor fetches ahead far better than thirty.
template <class Real>
class Interleaved {
 public:
  /// `room` is for one line of one array. There are zeros around the grid, as far as a stencil of
  /// `dimensions` reads.
  Interleaved(Box grid, Offset room, int arrays, int dimensions, Arena& arena) : box_(grid) {
    // Lines a power of two apart would compete for the same places in the cache.
    room_ = room % 128 == 0 ? room + 16 : room;
    box_.line = arrays * room_;
    box_.plane = (grid.ny + 1) * box_.line;
    constexpr Offset overshoot = 64;  // of a pack at the end of a line
    next_ = arena.take<Real>(grid.nz * box_.plane,
                             (dimensions == 3 ? box_.plane : 0) + box_.line + overshoot);
  }

  const Box& box() const { return box_; }
  Real* next_array() { return std::exchange(next_, next_ + room_); }

 private:
  Box box_;
  Offset room_;
  Real* next_;
};

/// For each point of a box, a number for each step.
template <class Real>
struct PerStep : Box {
  std::array<Real*, 27> arrays{};

  Real*& operator[](Step step) { return arrays[step.number()]; }
  Real* operator[](Step step) const { return arrays[step.number()]; }
};

/// A matrix: each point's links to its neighbours. Links that would leave the box are zero.
struct Stencils : PerStep<double> {
  Pattern pattern;
  bool symmetric = false;

  /// A symmetric matrix stores each link once, at the later of its two points.
  bool stores(Step step) const { return !symmetric || !step.leads_forward(); }
  int arrays() const { return symmetric ? pattern.size() / 2 + 1 : pattern.size(); }

  Stencils transposed() const {
    Stencils mirrored = *this;
    pattern.for_each_step([&](Step step) { mirrored[step] = (*this)[-step] + shift(step); });
    return mirrored;
  }
};

}  // namespace krylab::tuned
