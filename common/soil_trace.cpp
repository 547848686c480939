#include "common/soil_trace.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {
namespace {

double cross_product(Point u, Point v) {
  return u.x * v.y - u.y * v.x;
}

/// How far from `start` the line meets the edge, if it does.
std::optional<double> distance_to(const SoilEdge& edge, Point start, Point direction) {
  constexpr double slack = 1e-9;
  const Point along{edge.b.x - edge.a.x, edge.b.y - edge.a.y};
  const Point offset{edge.a.x - start.x, edge.a.y - start.y};
  const double sine = cross_product(direction, along);
  if (std::abs(sine) <= 1e-12 * (std::abs(along.x) + std::abs(along.y))) return {};
  const double share = cross_product(offset, direction) / sine;
  if (share < -slack || share > 1 + slack) return {};
  return cross_product(offset, along) / sine;
}

}  // namespace

double SoilEdge::length() const {
  return std::hypot(b.x - a.x, b.y - a.y);
}

Point SoilEdge::direction() const {
  return {(b.x - a.x) / length(), (b.y - a.y) / length()};
}

const Zone* zone_at(const Site& site, Point point) {
  for (auto zone = site.zones.rbegin(); zone != site.zones.rend(); ++zone) {
    if (zone->contains(point)) return &*zone;
  }
  return nullptr;
}

Point moved(Point point, Point direction, double distance) {
  return {point.x + distance * direction.x, point.y + distance * direction.y};
}

SoilTracer::SoilTracer(const Site& site, bool along_x)
    : site_(site), along_x_(along_x), negligible_(1e-10 * std::max(site.width, site.height)) {
  const auto add_outline = [this](const std::vector<Point>& corners) {
    for (std::size_t k = 0; k < corners.size(); ++k)
      edges_.push_back({corners[k], corners[(k + 1) % corners.size()]});
  };
  add_outline({{0, 0}, {site.width, 0}, {site.width, site.height}, {0, site.height}});
  for (const Zone& zone : site.zones) add_outline(zone.polygon);
}

bool SoilTracer::is_inside(Point point) const {
  return point.x >= 0 && point.x <= site_.width && point.y >= 0 && point.y <= site_.height;
}

std::optional<double> SoilTracer::k_at(Point point) const {
  return is_inside(point) ? std::optional(k_of(zone_at(site_, point))) : std::nullopt;
}

double SoilTracer::k_of(const Zone* zone) const {
  if (zone == nullptr) return along_x_ ? site_.kx : site_.ky;
  return along_x_ ? zone->kx : zone->ky;
}

std::vector<SoilPiece> SoilTracer::trace(Point start, Point direction, double length) const {
  std::vector<SoilPiece> cuts{{.to = length}};
  for (const SoilEdge& edge : edges_) {
    const std::optional<double> distance = distance_to(edge, start, direction);
    if (distance > negligible_ && distance < length - negligible_)
      cuts.push_back({.to = distance.value_or(0), .end = edge});
  }
  std::stable_sort(cuts.begin(), cuts.end(),
                   [](const SoilPiece& p, const SoilPiece& q) { return p.to < q.to; });
  std::vector<SoilPiece> pieces;
  for (SoilPiece& piece : cuts) {
    piece.from = pieces.empty() ? 0 : pieces.back().to;
    if (piece.to - piece.from <= negligible_) continue;
    const Point middle = moved(start, direction, (piece.from + piece.to) / 2);
    if (!is_inside(middle)) break;
    piece.zone = zone_at(site_, middle);
    piece.k = k_of(piece.zone);
    if (pieces.empty() || pieces.back().k != piece.k) {
      pieces.push_back(piece);
    } else {
      pieces.back().to = piece.to;
      pieces.back().end = piece.end;
    }
  }
  return pieces;
}

bool form_corner(const SoilEdge& first, const SoilEdge& second) {
  if (std::abs(cross_product(first.direction(), second.direction())) < 0.25) return false;
  const std::optional<double> distance = distance_to(second, first.a, first.direction());
  const double slack = 1e-9 * first.length();
  return distance && *distance >= -slack && *distance <= first.length() + slack;
}

}  // namespace krylab
