#include "reference/tuned/multigrid/coarsest.hpp"

#include <algorithm>
#include <cmath>

namespace krylab::tuned {
namespace {

std::vector<Offset> places_along_longest_axis(const Box& box) {
  std::array<std::pair<Offset, Offset>, 3> axes{
      {{box.nx, 1}, {box.ny, box.line}, {box.nz, box.plane}}};
  std::sort(axes.begin(), axes.end());
  std::vector<Offset> places;
  for (Offset k = 0; k < axes[2].first; ++k) {
    for (Offset j = 0; j < axes[1].first; ++j) {
      for (Offset i = 0; i < axes[0].first; ++i)
        places.push_back(i * axes[0].second + j * axes[1].second + k * axes[2].second);
    }
  }
  return places;
}

/// The share by which the diagonal is raised, so that no pivot is zero. An aquifer that is closed
/// all round needs more, or the solve would blow up the rounding errors of single precision.
double leak_for(const Stencils& A, const std::vector<Offset>& places) {
  double total = 0;
  double trace = 0;
  for (const Offset k : places) {
    A.pattern.for_each_step([&](Step step) { total += A[step][k]; });
    trace += A[centre][k];
  }
  return std::abs(total) < 1e-11 * std::abs(trace) ? 1e-8 : 1e-12;
}

CRSMatrix matrix_of(const Stencils& A, double scale) {
  const std::vector<Offset> places = places_along_longest_axis(A);
  std::vector<std::size_t> unknown(A.nz * A.plane);
  for (std::size_t i = 0; i < places.size(); ++i) unknown[places[i]] = i;
  std::vector<Triplet> entries;
  entries.reserve((1 + A.pattern.size()) * places.size());
  const double leak = leak_for(A, places);
  // A hole in the grid gets an equation too.
  for (const Offset k : places)
    entries.push_back(
        {unknown[k], unknown[k], A[centre][k] == 0 ? 1 : leak * scale * A[centre][k]});
  A.pattern.for_each_step([&](Step step) {
    for (const Offset k : places) {
      if (A[step][k] != 0)
        entries.push_back({unknown[k], unknown[k + A.shift(step)], scale * A[step][k]});
    }
  });
  return {places.size(), places.size(), entries};
}

}  // namespace

bool is_coarsest(const Box& box) {
  constexpr Offset small_enough = 128;
  return box.points() <= small_enough || std::min(box.nx, box.ny) < 4;
}

bool ends_in_cheap_solve(const Box& finest) {
  Box box = finest;
  while (!is_coarsest(box)) box = coarser(box);
  // Up to this band, a solve costs no more than a cycle on the finest grid.
  const Offset band = box.points() / std::max({box.nx, box.ny, box.nz});
  return band * box.points() <= 16 * finest.points() + 10'000;
}

Coarsest::Coarsest(const Stencils& A, double scale, const Box& of_vectors)
    : places_(places_along_longest_axis(of_vectors)),
      factors_(matrix_of(A, scale)),
      b_(places_.size()),
      x_(places_.size()) {}

}  // namespace krylab::tuned
