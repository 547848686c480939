#pragma once

// Parts of the figures that show a sheet's idea.

#include <cmath>
#include <numbers>

#include "exercises/support/experiment.hpp"

namespace krylab {

/// x₀, x₁, … of a real solve, which ends after `steps` steps if it has not converged by then.
inline std::vector<Vector> iterates_of(const Experiment& experiment, const System& system,
                                       Method method, const Vector& start, std::size_t steps) {
  struct Keeper final : Observer {
    void observe(std::size_t /*iteration*/, const Vector& x) override { iterates.push_back(x); }
    std::vector<Vector> iterates;
  } keeper;
  method.options = {.max_iterations = steps, .observer = &keeper};
  solve(experiment.registry(), system, method, &start);
  return keeper.iterates;
}

/// The line through some points of the plane.
inline Series path_through(const std::string& label, const std::vector<Vector>& points) {
  Series path{.label = label, .mark = Mark::line_and_points};
  for (const Vector& point : points) path.add(point[0], point[1]);
  return path;
}

/// For each of the points, the ellipse through it on which e·Ae is constant, with e measured from
/// `centre`. A is 2 × 2 and positive definite.
inline Series ellipses_through(const std::string& label, const std::vector<Vector>& points,
                               const CRSMatrix& A, const Vector& centre) {
  constexpr int corners = 180;
  Series ellipses{.label = label, .mark = Mark::crowd};
  for (const Vector& point : points) {
    const Vector e = point - centre;
    for (int k = 0; k <= corners; ++k) {
      const double angle = 2 * std::numbers::pi * k / corners;
      const Vector ray{std::cos(angle), std::sin(angle)};
      const double length = std::sqrt(dot(e, A * e) / dot(ray, A * ray));
      ellipses.add(centre[0] + length * ray[0], centre[1] + length * ray[1]);
    }
    ellipses.add(NAN, NAN);
  }
  return ellipses;
}

/// For a series with Mark::arrows.
inline void add_arrow(Series& arrows, double x, double y, double dx, double dy) {
  arrows.add(x, y);
  arrows.dx.push_back(dx);
  arrows.dy.push_back(dy);
}

}  // namespace krylab
