#include "common/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "common/random.hpp"

namespace krylab {
namespace {

// Coordinates are whole multiples of this step, and below 2²⁶ steps. So the two products that
// follow are exact, and no decision depends on how a compiler rounds or fuses operations.
constexpr double coordinate_step = 0x1p-16;

/// (a − o)·(b − o)
double dot_at(Point o, Point a, Point b) {
  return (a.x - o.x) * (b.x - o.x) + (a.y - o.y) * (b.y - o.y);
}

/// (a − o) × (b − o)
double cross_at(Point o, Point a, Point b) {
  return (a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x);
}

double squared_distance(Point a, Point b) {
  return dot_at(a, b, b);
}

bool has_fixed_head(Point point) {
  return point.x == 0 || point.x == mesh_width;
}

/// A triangulation that stays Delaunay while its edges are split. Triangle t has the directed edges
/// 3t, 3t + 1 and 3t + 2, anticlockwise. An edge's twin is the same line in the triangle next door.
class Triangulation {
 public:
  /// Four triangles around the well.
  Triangulation()
      : points_{{0, 0}, {mesh_width, 0}, {mesh_width, mesh_width}, {0, mesh_width}, mesh_well} {
    for (Index k = 0; k < 4; ++k) set_triangle(add_triangle(), {k, (k + 1) % 4, no_twin}, 4);
    for (Index k = 0; k < 4; ++k) glue(3 * k, 3 * ((k + 1) % 4));
  }

  Index edges() const { return static_cast<Index>(starts_.size()); }
  Point start(Index edge) const { return points_[starts_[edge]]; }
  Point end(Index edge) const { return start(next(edge)); }

  /// Adds a point that lies on the edge, and joins it to the corners on either side.
  void split(Index edge, Point point) {
    const auto centre = static_cast<Index>(points_.size());
    points_.push_back(point);
    const Index twin = twins_[edge];
    std::vector<Rim> rims{rim(next(edge)), rim(previous(edge))};
    std::vector<Index> fan{first(edge), add_triangle()};
    if (twin != no_twin) {
      rims.insert(rims.end(), {rim(next(twin)), rim(previous(twin))});
      fan.insert(fan.end(), {first(twin), add_triangle()});
    }
    for (std::size_t k = 0; k < fan.size(); ++k) set_triangle(fan[k], rims[k], centre);
    for (std::size_t k = 1; k < fan.size(); ++k) glue(fan[k - 1], fan[k]);
    if (twin != no_twin) glue(fan.back(), fan.front());
    restore_delaunay(std::move(fan));
  }

  /// With the unknowns first, from south to north, which keeps the matrix's band narrow.
  Mesh numbered() const {
    std::vector<Index> order(points_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto key = [this](Index k) {
      return std::tuple(has_fixed_head(points_[k]), points_[k].y, points_[k].x);
    };
    std::sort(order.begin(), order.end(), [&key](Index a, Index b) { return key(a) < key(b); });
    Mesh mesh;
    std::vector<Index> number(points_.size());
    for (const Index k : order) {
      number[k] = static_cast<Index>(mesh.points.size());
      mesh.points.push_back(points_[k]);
      if (!has_fixed_head(points_[k])) ++mesh.unknowns;
    }
    for (Index e = 0; e < edges(); e += 3) {
      mesh.triangles.push_back(
          {number[starts_[e]], number[starts_[e + 1]], number[starts_[e + 2]]});
    }
    std::sort(mesh.triangles.begin(), mesh.triangles.end());
    return mesh;
  }

 private:
  static constexpr Index no_twin = std::numeric_limits<Index>::max();

  /// An edge that outlives its triangle.
  struct Rim {
    Index from;
    Index to;
    Index twin;
  };

  static Index first(Index edge) { return edge - edge % 3; }
  static Index next(Index edge) { return first(edge) + (edge + 1) % 3; }
  static Index previous(Index edge) { return next(next(edge)); }
  Rim rim(Index edge) const { return {starts_[edge], starts_[next(edge)], twins_[edge]}; }

  /// Returns the new triangle's first edge.
  Index add_triangle() {
    starts_.resize(starts_.size() + 3);
    twins_.resize(starts_.size());
    return edges() - 3;
  }

  /// The triangle whose first edge is `edge` now has the rim there, opposite to `centre`.
  void set_triangle(Index edge, Rim outer, Index centre) {
    starts_[edge] = outer.from;
    starts_[edge + 1] = outer.to;
    starts_[edge + 2] = centre;
    twins_[edge] = outer.twin;
    twins_[edge + 1] = twins_[edge + 2] = no_twin;
    if (outer.twin != no_twin) twins_[outer.twin] = edge;
  }

  /// Two triangles, by their first edges, that follow each other around their centre.
  void glue(Index before, Index after) {
    twins_[before + 1] = after + 2;
    twins_[after + 2] = before + 1;
  }

  /// Whether the two angles that face the edge add up to more than 180°, so that the sum of their
  /// cotangents is negative. Rounding can only turn a yes into a no, so the flips come to an end.
  bool needs_flip(Index edge) const {
    if (twins_[edge] == no_twin) return false;
    const Point a = start(edge);
    const Point b = end(edge);
    const Point c = start(previous(edge));
    const Point d = start(previous(twins_[edge]));
    return dot_at(c, a, b) * cross_at(d, b, a) < -dot_at(d, b, a) * cross_at(c, a, b);
  }

  /// Lawson's flips. `suspects` are the first edges of the triangles around a new point.
  void restore_delaunay(std::vector<Index> suspects) {
    while (!suspects.empty()) {
      const Index edge = suspects.back();
      suspects.pop_back();
      if (!needs_flip(edge)) continue;
      const Index twin = twins_[edge];
      const Index other = first(twin);
      const Index centre = starts_[edge + 2];
      const std::array rims{rim(next(twin)), rim(previous(twin))};
      const Index ahead = twins_[edge + 1];
      const Index behind = twins_[edge + 2];
      set_triangle(edge, rims[0], centre);
      set_triangle(other, rims[1], centre);
      glue(edge, other);
      if (ahead != no_twin) glue(other, first(ahead));
      if (behind != no_twin) glue(first(behind), edge);
      suspects.insert(suspects.end(), {edge, other});
    }
  }

  std::vector<Point> points_;
  std::vector<Index> starts_;
  std::vector<Index> twins_;
};

/// The square of an edge's length, in units that grow with its distance from the well.
double graded_length(Point a, Point b) {
  constexpr double core = 2 * 300 * 300;
  return squared_distance(a, b) /
         (squared_distance(a, mesh_well) + squared_distance(b, mesh_well) + core);
}

/// A random point in the middle quarter of the edge.
Point near_middle(Point a, Point b, Random& random) {
  const double share = static_cast<double>(96 + random.next() % 65) / 256;
  const auto between = [share](double from, double to) {
    return std::round((from + share * (to - from)) / coordinate_step) * coordinate_step;
  };
  return {between(a.x, b.x), between(a.y, b.y)};
}

}  // namespace

Point centre_of(const Mesh& mesh, const Triangle& corners) {
  Point sum{0, 0};
  for (const Index k : corners) sum = {sum.x + mesh.points[k].x, sum.y + mesh.points[k].y};
  return {sum.x / 3, sum.y / 3};
}

// Each round splits the edges that are longer than a limit, and lowers it. The number of points
// grows by a fixed factor from round to round, so all of them together take linear time.
Mesh random_mesh(std::size_t unknowns, std::uint64_t seed) {
  Random random(seed);
  Triangulation triangulation;
  std::size_t count = 1;
  double limit = 1;
  while (count < unknowns) {
    for (Index edge = 0; edge < triangulation.edges() && count < unknowns; ++edge) {
      const Point a = triangulation.start(edge);
      const Point b = triangulation.end(edge);
      if (graded_length(a, b) <= limit) continue;
      const Point point = near_middle(a, b, random);
      triangulation.split(edge, point);
      if (!has_fixed_head(point)) ++count;
    }
    limit *= 0.8;
  }
  return triangulation.numbered();
}

}  // namespace krylab
