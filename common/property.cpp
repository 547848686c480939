#include "common/property.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace krylab {
namespace {

/// Where the line at height y crosses the outlines, from west to east, and whose they are.
std::vector<std::pair<double, std::size_t>> outlines_at(const Property& property, double y) {
  std::vector<std::pair<double, std::size_t>> crossings;
  for (std::size_t p = 0; p < property.patches.size(); ++p) {
    const std::vector<Point>& polygon = property.patches[p].polygon;
    for (std::size_t k = 0; k < polygon.size(); ++k) {
      const Point a = polygon[k];
      const Point b = polygon[(k + 1) % polygon.size()];
      if ((a.y > y) != (b.y > y))
        crossings.emplace_back(a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y), p);
    }
  }
  std::sort(crossings.begin(), crossings.end());
  return crossings;
}

/// Adds the values along the line at height y to the cells of row j, with the weight `share`.
void add_scan_line(const Property& property, const Ruler& ruler, double y, double share,
                   std::size_t j, Field& means) {
  std::set<std::size_t> inside;
  std::size_t i = 1;
  double reached = ruler.face(0);
  const auto go_to = [&](double x) {
    const double value =
        inside.empty() ? property.elsewhere : property.patches[*inside.rbegin()].value;
    while (i <= ruler.count() && reached < x) {
      const double end = std::min(x, ruler.face(i));
      means(i, j) += share * value * (end - reached) / ruler.cell(i);
      reached = end;
      if (end == ruler.face(i)) ++i;
    }
  };
  for (const auto& [x, patch] : outlines_at(property, y)) {
    go_to(x);
    if (inside.erase(patch) == 0) inside.insert(patch);
  }
  go_to(ruler.extent());
}

}  // namespace

bool Property::is_zero() const {
  return elsewhere == 0 &&
         std::all_of(patches.begin(), patches.end(), [](const Patch& p) { return p.value == 0; });
}

Field cell_means(const Property& property, const Grid& grid) {
  if (property.patches.empty()) return Field(grid, property.elsewhere);
  // Between the heights of two corners a patch's width is linear in y, so the midpoint rule gives
  // its exact area. A few lines to each strip share that out among the cells.
  constexpr int lines = 4;
  std::set<double> corners;
  for (const Patch& patch : property.patches) {
    for (const Point corner : patch.polygon) corners.insert(corner.y);
  }
  corners.insert(grid.height);
  const Ruler rows = grid.along_y();
  Field means(grid);
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    double low = rows.face(j - 1);
    while (low < rows.face(j)) {
      const double high = std::min(rows.face(j), *corners.upper_bound(low));
      const double strip = (high - low) / lines;
      for (int line = 0; line < lines; ++line) {
        add_scan_line(property, grid.along_x(), low + (line + 0.5) * strip, strip / rows.cell(j), j,
                      means);
      }
      low = high;
    }
  }
  return means;
}

}  // namespace krylab
