// Chooses the smoother from a sample of the finest grid's points.

#include <algorithm>
#include <cmath>

#include "reference/tuned/multigrid/smoothing.hpp"

namespace krylab::tuned {
namespace {

/// How many of the sampled points ask for what.
struct Votes {
  Offset points = 0;
  Offset unsuited = 0;
  std::array<Offset, 3> for_lines{};

  void count(const Stencils& A, Offset k) {
    // Lines along x are not vectorised, and must gain more to pay.
    constexpr std::array<double, 3> line_ratio{8, 2.5, 2.5};
    constexpr double plane_ratio = 16;
    constexpr double most_for_float = 1e7;  // past it, the weak links drown in the coarse stencils
    std::array<std::pair<double, int>, 3> strengths{{{-1, 0}, {-1, 1}, {-1, 2}}};
    for (int axis = 0; axis < A.dimensions(); ++axis) {
      const Step step = along_axis[axis];
      strengths[axis].first = std::max(std::abs(A[step][k]), std::abs(A[-step][k]));
    }
    std::sort(strengths.rbegin(), strengths.rend());
    const auto [strongest, axis] = strengths[0];
    const double second = strengths[1].first;
    const bool needs_planes = A.nz > 1 && second > plane_ratio * strengths[2].first;
    ++points;
    if (strongest > line_ratio[axis] * second) ++for_lines[axis];
    if (needs_planes || (second > 0 && strongest > most_for_float * second)) ++unsuited;
  }

  /// Fewer points than this are left to the Krylov method.
  bool are_many(Offset votes) const { return 200 * votes > points; }
};

}  // namespace

std::optional<std::vector<int>> axes_for_lines(const Stencils& A) {
  const Offset stride = A.points() > 100'000 ? 7 : 3;
  Votes votes;
  for (Offset z = std::min<Offset>(1, A.nz - 1); z < A.nz; z += stride) {
    for (Offset y = 0; y < A.ny; y += stride) {
      for (Offset x = 0; x < A.nx; x += stride) votes.count(A, A.at(x, y, z));
    }
  }
  if (votes.are_many(votes.unsuited)) return {};
  std::vector<int> axes;
  for (int axis = 0; axis < 3; ++axis) {
    if (votes.are_many(votes.for_lines[axis])) axes.push_back(axis);
  }
  return axes;
}

}  // namespace krylab::tuned
