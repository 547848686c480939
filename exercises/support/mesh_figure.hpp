#pragma once

// Aggregates of the problem `mesh`, drawn as tinted patches on its triangles.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "common/figure.hpp"
#include "common/finite_elements.hpp"
#include "common/mesh.hpp"
#include "common/text.hpp"

namespace krylab {

using MeshEdges = std::map<std::pair<Index, Index>, int>;

/// The edges of all triangles, or of those in the clay, and how many of them share each.
inline MeshEdges edges_of(const Mesh& mesh, bool only_clay) {
  MeshEdges edges;
  for (const Triangle& corners : mesh.triangles) {
    if (only_clay && !is_in_clay_lens(centre_of(mesh, corners))) continue;
    for (std::size_t k = 0; k < 3; ++k) ++edges[std::minmax(corners[k], corners[(k + 1) % 3])];
  }
  return edges;
}

inline Series lines_along(const MeshEdges& edges, const Mesh& mesh, Series lines) {
  for (const auto& edge : edges) {
    for (const Index end : {edge.first.first, edge.first.second}) {
      lines.add(mesh.points[end].x, mesh.points[end].y);
    }
    lines.add(NAN, NAN);
  }
  return lines;
}

/// The corners along the bottom of the convex hull, for points that come from left to right. In
/// the opposite order they give its top.
inline std::vector<Point> half_of_hull(const std::vector<Point>& points) {
  std::vector<Point> corners;
  for (const Point p : points) {
    while (corners.size() >= 2) {
      const Point a = corners[corners.size() - 2];
      const Point b = corners.back();
      if ((b.x - a.x) * (p.y - a.y) > (b.y - a.y) * (p.x - a.x)) break;
      corners.pop_back();
    }
    corners.push_back(p);
  }
  return corners;
}

/// Where such a half lies above x, which is within its reach.
inline double height_of(const std::vector<Point>& half, double x) {
  for (std::size_t k = 1; k < half.size(); ++k) {
    const Point a = half[k - 1];
    const Point b = half[k];
    if (a.x != b.x && (x - a.x) * (x - b.x) <= 0)
      return std::lerp(a.y, b.y, (x - a.x) / (b.x - a.x));
  }
  return NAN;
}

/// Adds the convex hull of the points, wider by `margin` all round, to a series with Mark::band.
inline void add_patch(Series& band, const std::vector<Point>& points, double margin) {
  const double near = 0.41 * margin;  // an octagon stands for the disc around each point
  std::vector<Point> rim;
  for (const Point p : points) {
    for (const Point d : {Point{margin, near}, {near, margin}, {-near, margin}, {-margin, near}}) {
      rim.insert(rim.end(), {{p.x + d.x, p.y + d.y}, {p.x - d.x, p.y - d.y}});
    }
  }
  std::sort(rim.begin(), rim.end(),
            [](Point a, Point b) { return std::pair(a.x, a.y) < std::pair(b.x, b.y); });
  const std::vector<Point> bottom = half_of_hull(rim);
  const std::vector<Point> top = half_of_hull({rim.rbegin(), rim.rend()});
  std::set<double> places;
  for (const Point corner : bottom) places.insert(corner.x);
  for (const Point corner : top) places.insert(corner.x);
  const auto add = [&band](double x, double low, double high) {
    band.add(x, low);
    band.low.push_back(low);
    band.high.push_back(high);
  };
  for (const double x : places) add(x, height_of(bottom, x), height_of(top, x));
  add(NAN, NAN, NAN);
}

/// `aggregate_of` has a number for each unknown, and one that is not below `count` means none.
/// Neighbouring aggregates differ in colour.
inline Figure aggregates_on_mesh(const std::string& name, const Mesh& mesh,
                                 std::vector<std::size_t> aggregate_of, std::size_t count) {
  aggregate_of.resize(mesh.points.size(), count);
  for (std::size_t& c : aggregate_of) c = std::min(c, count);
  std::vector<std::vector<Point>> members(count + 1);
  std::vector<std::vector<std::size_t>> neighbours(count + 1);
  Series dots{.mark = Mark::points};
  for (std::size_t i = 0; i < mesh.unknowns; ++i) {
    members[aggregate_of[i]].push_back(mesh.points[i]);
    dots.add(mesh.points[i].x, mesh.points[i].y);
  }
  for (const Triangle& corners : mesh.triangles) {
    for (const Index i : corners) {
      for (const Index j : corners) neighbours[aggregate_of[i]].push_back(aggregate_of[j]);
    }
  }

  const double margin = 0.2 * mesh_width / std::sqrt(static_cast<double>(mesh.points.size()));
  std::vector<Series> patches;
  std::vector<std::size_t> colours(count + 1, std::numeric_limits<std::size_t>::max());
  for (std::size_t c = 0; c < count; ++c) {
    std::size_t colour = 0;
    const auto has_it = [&](std::size_t other) { return colours[other] == colour; };
    while (std::any_of(neighbours[c].begin(), neighbours[c].end(), has_it)) ++colour;
    colours[c] = colour;
    if (colour == patches.size()) {
      patches.push_back({.mark = Mark::band, .like = text("colour ", colour)});
    }
    add_patch(patches[colour], members[c], margin);
  }

  MeshEdges clay = edges_of(mesh, true);
  std::erase_if(clay, [](const auto& edge) { return edge.second > 1; });
  const Axis axis{"", false, -2 * margin, mesh_width + 2 * margin};
  Figure figure{name, text("The ", count, " aggregates of mesh:", mesh.unknowns), axis, axis};
  figure.is_sketch = true;
  figure.series = {lines_along(edges_of(mesh, false), mesh, {.mark = Mark::crowd}),
                   lines_along(clay, mesh, {.label = "edge of the clay", .mark = Mark::bold}),
                   dots};
  figure.series.insert(figure.series.end(), patches.begin(), patches.end());
  figure.series.push_back({"well", {mesh_well.x}, {mesh_well.y}, Mark::pumps});
  return figure;
}

}  // namespace krylab
