#include "common/thin_layers.hpp"

#include <algorithm>
#include <cmath>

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

/// Follows an edge just behind it, and a cell beyond each end, for short breaks in a thin wall.
void add_gaps(const SoilTracer& tracer, const Grid& grid, const SoilEdge& edge, double side,
              std::vector<Speck>& specks) {
  const Point along = edge.direction();
  const Point normal{-side * along.y, side * along.x};
  const double cell = cell_across(grid, along);
  const Point middle =
      moved(moved(edge.a, along, edge.length() / 2), normal, 100 * tracer.negligible());
  if (!tracer.is_inside(middle)) return;
  for (const double sign : {1.0, -1.0}) {
    // Each half overlaps the other by a cell, so that a gap in the middle is seen whole.
    const Point heading{sign * along.x, sign * along.y};
    const Point back = moved(middle, heading, -cell);
    const Point start = tracer.is_inside(back) ? back : middle;
    const auto pieces = tracer.trace(start, heading, edge.length() / 2 + 2 * cell);
    for (std::size_t p = 1; p < pieces.size(); ++p) {
      const SoilPiece& gap = pieces[p];
      const SoilPiece& wall = pieces[p - 1];
      const double beyond = p + 1 < pieces.size() ? pieces[p + 1].k : wall.k;
      const double width = gap.to - gap.from;
      if (!gap.end || width >= cell - tracer.negligible() ||
          gap.k < strong_contrast * std::max(wall.k, beyond)) {
        continue;
      }
      const Point in_wall =
          moved(start, heading, std::max(gap.from - cell / 2, (wall.from + wall.to) / 2));
      const auto across = tracer.trace(in_wall, normal, cell_across(grid, normal));
      if (across.size() < 2 || across[1].k < strong_contrast * wall.k) continue;
      specks.push_back({wall.zone != nullptr ? wall.zone : gap.zone,
                        true,
                        moved(start, heading, gap.from + width / 2),
                        {width, width}});
    }
  }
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

std::vector<Speck> specks_of(const Site& site, const Grid& grid) {
  std::vector<Speck> specks;
  if (site.is_only_sampled) return specks;
  const SoilTracer tracer(site, true);
  for (const Zone& zone : site.zones) {
    Point low{site.width, site.height};
    Point high{0, 0};
    for (std::size_t k = 0; k < zone.polygon.size(); ++k) {
      const SoilEdge edge{zone.polygon[k], zone.polygon[(k + 1) % zone.polygon.size()]};
      low = {std::min(low.x, edge.a.x), std::min(low.y, edge.a.y)};
      high = {std::max(high.x, edge.a.x), std::max(high.y, edge.a.y)};
      if (edge.length() == 0) continue;
      for (const double side : {1.0, -1.0}) add_gaps(tracer, grid, edge, side, specks);
    }
    const Point extent{high.x - low.x, high.y - low.y};
    if (extent.x < grid.hx() - tracer.negligible() && extent.y < grid.hy() - tracer.negligible())
      specks.push_back({&zone, false, {(low.x + high.x) / 2, (low.y + high.y) / 2}, extent});
  }
  return specks;
}

}  // namespace krylab
