#include "common/thin_layers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/soil_trace.hpp"

namespace krylab {
namespace {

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
  const double cell = cell_across(grid, point, normal);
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
        ruler_(runs_in_x_ ? grid_.along_x() : grid_.along_y()),
        zones_(zones) {}

  /// With `every_edge`, each edge between two soils counts, and not only those of thin layers.
  void count(bool every_edge) {
    const bool is_wall = kind_ == LayerKind::wall;
    for (std::size_t line = is_wall ? 1 : 0; line <= (runs_in_x_ ? grid_.ny : grid_.nx); ++line) {
      const double index = static_cast<double>(line) + (is_wall ? 0 : 0.5);
      count_on(line, runs_in_x_ ? Point{0, grid_.y(index)} : Point{grid_.x(index), 0}, every_edge);
    }
  }

 private:
  void count_on(std::size_t line, Point start, bool every_edge) {
    const Point ahead = runs_in_x_ ? Point{1, 0} : Point{0, 1};
    const auto pieces = tracer_.trace(start, ahead, runs_in_x_ ? grid_.width : grid_.height);
    for (std::size_t p = 0; p + 1 < pieces.size(); ++p) {
      const double sign = contrast(kind_, pieces[p + 1].k, pieces[p].k) > 1 ? 1 : -1;
      const SoilPiece& layer = pieces[sign > 0 ? p + 1 : p];
      const SoilPiece& beside = pieces[sign > 0 ? p : p + 1];
      const std::optional<SoilEdge>& edge = pieces[p].end;
      const double distance = pieces[p].to;
      if (every_edge) {
        set_mean(line, pieces, distance);
        continue;
      }
      if (!edge || !is_thin_layer(tracer_, grid_, kind_, *edge, moved(start, ahead, distance),
                                  {sign * ahead.x, sign * ahead.y}, beside.k)) {
        continue;
      }
      set_mean(line, pieces, distance + sign * tracer_.negligible());
      const Zone* zone = layer.zone != nullptr ? layer.zone : beside.zone;
      if (std::count(zones_.begin(), zones_.end(), zone) == 0) zones_.push_back(zone);
    }
  }

  double place(double index) const {
    return ruler_.is_even() ? index * ruler_.mean_spacing() : ruler_.at(index);
  }

  /// For the link or the face at this distance along the line.
  void set_mean(std::size_t line, const std::vector<SoilPiece>& pieces, double distance) {
    const auto last = static_cast<double>(ruler_.count());
    auto index = static_cast<double>(ruler_.link_at(distance));
    double k = mean_over(pieces, place(index), place(index + 1), true);
    if (kind_ == LayerKind::channel) {
      // The half cell along the domain's edge has no face, and adds to the one beside it.
      index = std::clamp(std::round(ruler_.index_at(distance)), 1.0, last);
      const double from = index == 1 ? 0 : index - 0.5;
      const double to = index == last ? last + 1 : index + 0.5;
      const double cell = ruler_.cell(static_cast<std::size_t>(index));
      const double cells = ruler_.is_even() ? to - from : (place(to) - place(from)) / cell;
      k = cells * mean_over(pieces, place(from), place(to), false);
    }
    const auto m = static_cast<std::size_t>(index);
    (runs_in_x_ ? k_(m, line) : k_(line, m)) = k;
  }

  SoilTracer tracer_;
  const Grid& grid_;
  Field& k_;
  LayerKind kind_;
  bool runs_in_x_;
  Ruler ruler_;
  std::vector<const Zone*>& zones_;
};

bool meets_tight_soil(const SoilTracer& tracer, const Grid& grid, Point point, Node node) {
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
  const auto count = [&](bool every_edge) {
    // Where both cross one link, the wall holds.
    for (const LayerKind kind : {LayerKind::channel, LayerKind::wall}) {
      for (const bool for_kx : {true, false})
        LayerCounter(site, flow, for_kx, kind, zones).count(every_edge);
    }
  };
  if (flow.grid.is_graded()) count(true);
  count(false);
  std::sort(zones.begin(), zones.end());
  return zones;
}

bool is_cut_off(const Site& site, const Grid& grid, Point point, Node node) {
  return !site.zones.empty() && !site.is_only_sampled &&
         meets_tight_soil(SoilTracer(site, true), grid, point, node);
}

Node node_on_own_side(const Site& site, const Grid& grid, Point point, Node nearest) {
  if (site.zones.empty() || site.is_only_sampled) return nearest;
  const SoilTracer tracer(site, true);
  if (!meets_tight_soil(tracer, grid, point, nearest)) return nearest;
  Node best = nearest;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t j = std::max<std::size_t>(nearest.j - 1, 1);
       j <= std::min(nearest.j + 1, grid.ny); ++j) {
    for (std::size_t i = std::max<std::size_t>(nearest.i - 1, 1);
         i <= std::min(nearest.i + 1, grid.nx); ++i) {
      const double distance = std::hypot(grid.x(i) - point.x, grid.y(j) - point.y);
      if (distance >= least || meets_tight_soil(tracer, grid, point, {i, j})) continue;
      best = {i, j};
      least = distance;
    }
  }
  return best;
}

}  // namespace krylab
