#include "common/specks.hpp"

#include <algorithm>
#include <optional>

#include "common/soil_trace.hpp"
#include "common/thin_layers.hpp"

namespace krylab {
namespace {

/// Of the cells at the edge's ends and its middle.
double widest_cell_along(const Grid& grid, const SoilEdge& edge) {
  const Point along = edge.direction();
  return std::max({cell_across(grid, edge.a, along), cell_across(grid, edge.b, along),
                   cell_across(grid, moved(edge.a, along, edge.length() / 2), along)});
}

/// Follows a zone's edge just behind it, and a cell beyond each end, for a short break in a thin
/// layer or a narrow strip between the end of one layer and the next.
class GapFinder {
 public:
  GapFinder(const SoilTracer& tracer, const Grid& grid, const SoilEdge& edge, double side)
      : tracer_(tracer),
        grid_(grid),
        edge_(edge),
        along_(edge.direction()),
        normal_{-side * along_.y, side * along_.x},
        cell_(widest_cell_along(grid, edge)),
        offset_(100 * tracer.negligible()) {}

  void add_gaps(std::vector<Speck>& specks) const {
    const Point middle = moved(moved(edge_.a, along_, edge_.length() / 2), normal_, offset_);
    if (!tracer_.is_inside(middle)) return;
    for (const double sign : {1.0, -1.0}) {
      // Each half overlaps the other by a cell, so that a gap in the middle is seen whole.
      const Point heading{sign * along_.x, sign * along_.y};
      const Point back = moved(middle, heading, -cell_);
      const Point start = tracer_.is_inside(back) ? back : middle;
      const auto pieces = tracer_.trace(start, heading, edge_.length() / 2 + 2 * cell_);
      for (std::size_t p = 1; p < pieces.size(); ++p) {
        const SoilPiece& gap = pieces[p];
        const SoilPiece& layer = pieces[p - 1];
        const double width = gap.to - gap.from;
        const Point at = moved(start, heading, gap.from + width / 2);
        if (!gap.end || width >= cell_across(grid_, at, along_) - tracer_.negligible()) continue;
        const Point in_layer =
            moved(start, heading, std::max(gap.from - cell_ / 2, (layer.from + layer.to) / 2));
        const bool ends_here =
            p > 1 && layer.from < cell_ && layer.to > cell_ && layer.to - layer.from < cell_;
        if (is_gap(layer, in_layer, gap, at, p + 1 < pieces.size() ? pieces[p + 1].k : layer.k,
                   ends_here))
          specks.push_back(
              {layer.zone != nullptr ? layer.zone : gap.zone, true, at, {width, width}});
      }
    }
  }

 private:
  /// `beyond` is the k that follows the gap. `ends_here` says that the edge may be a thin layer's
  /// end.
  bool is_gap(const SoilPiece& layer, Point in_layer, const SoilPiece& gap, Point at, double beyond,
              bool ends_here) const {
    const LayerKind kind = layer.k < gap.k ? LayerKind::wall : LayerKind::channel;
    const auto is_of_layer = [&](double k) { return contrast(kind, k, gap.k) >= strong_contrast; };
    if (!is_of_layer(layer.k) || !is_of_layer(beyond)) return false;
    // The edge must bound the layer, which must not go round the gap, as it does inside a bend.
    for (const Point point : {in_layer, at}) {
      if (contrast(kind, layer.k, k_behind(point).value_or(gap.k)) < strong_contrast) return false;
    }

    const double depth = cell_across(grid_, at, normal_);
    const auto across = tracer_.trace(in_layer, normal_, depth);
    if (across.empty()) return false;
    // Beside the end of a layer, the gap is a strip that runs along it.
    if (!across[0].end)
      return ends_here && k_behind(at) && tracer_.trace(at, normal_, depth).size() == 1;
    if (across.size() < 2 || form_corner(edge_, *across[0].end)) return false;
    const bool is_cut_by_wall =
        kind == LayerKind::channel && gap.k * strong_contrast <= across[1].k;
    return !is_cut_by_wall && contrast(kind, layer.k, across[1].k) >= strong_contrast;
  }

  /// On the other side of the edge. Empty outside the domain.
  std::optional<double> k_behind(Point point) const {
    return tracer_.k_at(moved(point, normal_, -2 * offset_));
  }

  const SoilTracer& tracer_;
  const Grid& grid_;
  const SoilEdge& edge_;
  Point along_;
  Point normal_;
  double cell_;
  double offset_;
};

/// Whether the same soil lies on both sides of an edge, as between the bricks of one wall.
bool is_seam(const SoilTracer& tracer, const SoilEdge& edge) {
  const Point along = edge.direction();
  const Point middle = moved(edge.a, along, edge.length() / 2);
  const double step = 100 * tracer.negligible();
  return tracer.k_at(moved(middle, {-along.y, along.x}, step)) ==
         tracer.k_at(moved(middle, {along.y, -along.x}, step));
}

}  // namespace

std::vector<Speck> specks_of(const Site& site, const Grid& grid) {
  std::vector<Speck> specks;
  if (site.is_only_sampled) return specks;
  const SoilTracer tracer(site, true);
  for (const Zone& zone : site.zones) {
    Point low{site.width, site.height};
    Point high{0, 0};
    bool stands_alone = true;
    for (std::size_t k = 0; k < zone.polygon.size(); ++k) {
      const SoilEdge edge{zone.polygon[k], zone.polygon[(k + 1) % zone.polygon.size()]};
      low = {std::min(low.x, edge.a.x), std::min(low.y, edge.a.y)};
      high = {std::max(high.x, edge.a.x), std::max(high.y, edge.a.y)};
      if (edge.length() == 0) continue;
      stands_alone = stands_alone && !is_seam(tracer, edge);
      for (const double side : {1.0, -1.0}) GapFinder(tracer, grid, edge, side).add_gaps(specks);
    }
    const Point extent{high.x - low.x, high.y - low.y};
    const Point middle{(low.x + high.x) / 2, (low.y + high.y) / 2};
    if (stands_alone && extent.x < grid.along_x().spacing_at(middle.x) - tracer.negligible() &&
        extent.y < grid.along_y().spacing_at(middle.y) - tracer.negligible())
      specks.push_back({&zone, false, middle, extent});
  }
  return specks;
}

}  // namespace krylab
