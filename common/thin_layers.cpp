#include "common/thin_layers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/soil_trace.hpp"

namespace krylab {
namespace {

/// Between soils that differ by this factor, a layer of up to two cells counts as thin too, because
/// sampling could get its effect wrong by half.
constexpr double strong_contrast = 10;

enum class LayerKind { wall, channel };

/// How many times tighter a wall is than its surroundings, or more open a channel.
double contrast(LayerKind kind, double inside, double outside) {
  return kind == LayerKind::wall ? outside / inside : inside / outside;
}

/// A layer that is thinner than this, measured along `normal`, fits between two nodes.
double cell_across(const Grid& grid, Point normal) {
  return std::max(std::abs(normal.x) * grid.hx(), std::abs(normal.y) * grid.hy());
}

/// The normal of an edge that points the way of `heading`.
Point normal_toward(const SoilEdge& edge, Point heading) {
  const Point along = edge.direction();
  const double sign = along.x * heading.y > along.y * heading.x ? 1 : -1;
  return {-sign * along.y, sign * along.x};
}

/// Whether the soil behind an edge is a thin layer at `point`, with soil of k = `before` in front.
bool is_thin_layer(const SoilTracer& tracer, const Grid& grid, LayerKind kind, const SoilEdge& edge,
                   Point point, Point heading, double before) {
  const Point normal = normal_toward(edge, heading);
  const double cell = cell_across(grid, normal);
  const std::vector<SoilPiece> pieces = tracer.trace(point, normal, 2 * cell);
  if (pieces.empty()) return false;
  const SoilPiece& layer = pieces[0];
  if (!layer.end || form_corner(edge, *layer.end)) return false;
  const bool fits = layer.to < cell - tracer.negligible();
  if (pieces.size() == 1) return fits;  // it lies along the domain's edge
  const double least =
      std::min(contrast(kind, layer.k, before), contrast(kind, layer.k, pieces[1].k));
  return fits ? least > 1 : least >= strong_contrast;
}

/// The mean of k, or of 1/k, between two distances.
double mean_over(const std::vector<SoilPiece>& pieces, double from, double to, bool harmonic) {
  double sum = 0;
  for (const SoilPiece& piece : pieces) {
    const double length = std::min(to, piece.to) - std::max(from, piece.from);
    if (length > 0) sum += harmonic ? length / piece.k : length * piece.k;
  }
  return harmonic ? (to - from) / sum : sum / (to - from);
}

/// Looks for one kind of layer for one of kx and ky. Walls show on lines through the nodes, along
/// the flux. Channels show on lines through the faces, across it.
class LayerCounter {
 public:
  LayerCounter(const Site& site, Equation& flow, bool for_kx, LayerKind kind,
               std::vector<const Zone*>& zones)
      : tracer_(site, for_kx),
        grid_(flow.grid),
        k_(for_kx ? flow.kx : flow.ky),
        kind_(kind),
        runs_in_x_(for_kx == (kind == LayerKind::wall)),
        spacing_(runs_in_x_ ? grid_.hx() : grid_.hy()),
        nodes_(runs_in_x_ ? grid_.nx : grid_.ny),
        zones_(zones) {}

  void count() {
    const bool is_wall = kind_ == LayerKind::wall;
    for (std::size_t line = is_wall ? 1 : 0; line <= (runs_in_x_ ? grid_.ny : grid_.nx); ++line) {
      const double index = static_cast<double>(line) + (is_wall ? 0 : 0.5);
      count_on(line, runs_in_x_ ? Point{0, grid_.y(index)} : Point{grid_.x(index), 0});
    }
  }

 private:
  void count_on(std::size_t line, Point start) {
    const Point ahead = runs_in_x_ ? Point{1, 0} : Point{0, 1};
    const auto pieces = tracer_.trace(start, ahead, runs_in_x_ ? grid_.width : grid_.height);
    for (std::size_t p = 0; p + 1 < pieces.size(); ++p) {
      const double sign = contrast(kind_, pieces[p + 1].k, pieces[p].k) > 1 ? 1 : -1;
      const SoilPiece& layer = pieces[sign > 0 ? p + 1 : p];
      const SoilPiece& beside = pieces[sign > 0 ? p : p + 1];
      const std::optional<SoilEdge>& edge = pieces[p].end;
      const double distance = pieces[p].to;
      if (!edge || !is_thin_layer(tracer_, grid_, kind_, *edge, moved(start, ahead, distance),
                                  {sign * ahead.x, sign * ahead.y}, beside.k)) {
        continue;
      }
      set_mean(line, pieces, distance + sign * tracer_.negligible());
      const Zone* zone = layer.zone != nullptr ? layer.zone : beside.zone;
      if (std::count(zones_.begin(), zones_.end(), zone) == 0) zones_.push_back(zone);
    }
  }

  /// For the link or the face at this distance along the line.
  void set_mean(std::size_t line, const std::vector<SoilPiece>& pieces, double distance) {
    const auto last = static_cast<double>(nodes_);
    double index = std::clamp(std::floor(distance / spacing_), 0.0, last);
    double k = mean_over(pieces, index * spacing_, (index + 1) * spacing_, true);
    if (kind_ == LayerKind::channel) {
      // The half cell along the domain's edge has no face, and adds to the one beside it.
      index = std::clamp(std::round(distance / spacing_), 1.0, last);
      const double from = index == 1 ? 0 : index - 0.5;
      const double to = index == last ? last + 1 : index + 0.5;
      k = (to - from) * mean_over(pieces, from * spacing_, to * spacing_, false);
    }
    const auto m = static_cast<std::size_t>(index);
    (runs_in_x_ ? k_(m, line) : k_(line, m)) = k;
  }

  SoilTracer tracer_;
  const Grid& grid_;
  Field& k_;
  LayerKind kind_;
  bool runs_in_x_;
  double spacing_;
  std::size_t nodes_;
  std::vector<const Zone*>& zones_;
};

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
        cell_(cell_across(grid, along_)),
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
        if (!gap.end || width >= cell_ - tracer_.negligible()) continue;
        const Point at = moved(start, heading, gap.from + width / 2);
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

    const double depth = cell_across(grid_, normal_);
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

/// Whether soil that is far tighter than that at `point` lies on the way to the node.
bool is_cut_off(const SoilTracer& tracer, const Grid& grid, Point point, Node node) {
  const SoilEdge way{point, {grid.x(node.i), grid.y(node.j)}};
  if (way.length() <= 10 * tracer.negligible()) return false;
  const auto pieces = tracer.trace(point, way.direction(), way.length());
  return std::any_of(pieces.begin(), pieces.end(), [&pieces](const SoilPiece& piece) {
    return piece.k * strong_contrast <= pieces[0].k;
  });
}

}  // namespace

std::vector<const Zone*> count_thin_layers(const Site& site, Equation& flow) {
  std::vector<const Zone*> zones;
  if (site.zones.empty() || site.is_only_sampled) return zones;
  // Where both cross one link, the wall holds.
  for (const LayerKind kind : {LayerKind::channel, LayerKind::wall}) {
    for (const bool for_kx : {true, false}) LayerCounter(site, flow, for_kx, kind, zones).count();
  }
  std::sort(zones.begin(), zones.end());
  return zones;
}

Node node_on_own_side(const Site& site, const Grid& grid, Point point, Node nearest) {
  if (site.zones.empty() || site.is_only_sampled) return nearest;
  const SoilTracer tracer(site, true);
  if (!is_cut_off(tracer, grid, point, nearest)) return nearest;
  Node best = nearest;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t j = std::max<std::size_t>(nearest.j - 1, 1);
       j <= std::min(nearest.j + 1, grid.ny); ++j) {
    for (std::size_t i = std::max<std::size_t>(nearest.i - 1, 1);
         i <= std::min(nearest.i + 1, grid.nx); ++i) {
      const double distance = std::hypot(grid.x(i) - point.x, grid.y(j) - point.y);
      if (distance >= least || is_cut_off(tracer, grid, point, {i, j})) continue;
      best = {i, j};
      least = distance;
    }
  }
  return best;
}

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
    if (stands_alone && extent.x < grid.hx() - tracer.negligible() &&
        extent.y < grid.hy() - tracer.negligible())
      specks.push_back({&zone, false, {(low.x + high.x) / 2, (low.y + high.y) / 2}, extent});
  }
  return specks;
}

}  // namespace krylab
