#include "common/site_symbols.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {
namespace {

Series polyline(Mark mark, const std::string& label, const std::vector<std::vector<Point>>& parts) {
  Series series{.label = label, .mark = mark};
  for (const std::vector<Point>& part : parts) {
    for (const Point point : part) series.add(point.x, point.y);
    series.add(NAN, NAN);
  }
  return series;
}

/// Of the points tried inside the zone, the one farthest from its edge and from every symbol.
std::optional<Point> place_for_name(const Zone& zone, const Site& site) {
  std::vector<Point> obstacles;
  const auto add_path = [&](const std::vector<Point>& path, bool closed) {
    for (std::size_t k = 0; k + (closed ? 0 : 1) < path.size(); ++k) {
      const Point next = path[(k + 1) % path.size()];
      const int steps = path.size() > 30 ? 1 : 12;
      for (int step = 0; step < steps; ++step) {
        const double share = static_cast<double>(step) / steps;
        obstacles.push_back(
            {std::lerp(path[k].x, next.x, share), std::lerp(path[k].y, next.y, share)});
      }
    }
  };
  add_path(zone.polygon, true);
  for (const River& river : site.rivers) add_path(river.course, false);
  for (const PointSource& pump : site.pumps) obstacles.push_back(pump.at);
  if (site.contaminant) {
    for (const PointSource& source : site.contaminant->sources) obstacles.push_back(source.at);
  }
  constexpr int tries = 24;
  std::optional<Point> best;
  double most_room = 0;
  for (int row = 1; row < tries; ++row) {
    for (int column = 1; column < tries; ++column) {
      const Point at{site.width * column / tries, site.height * row / tries};
      const auto on_top = std::find_if(site.zones.rbegin(), site.zones.rend(),
                                       [&](const Zone& z) { return z.contains(at); });
      if (on_top == site.zones.rend() || &*on_top != &zone) continue;
      double room = std::min({at.x, at.y, site.width - at.x, site.height - at.y});
      for (const Point other : obstacles)
        room = std::min(room, std::hypot(at.x - other.x, at.y - other.y));
      if (room <= most_room) continue;
      most_room = room;
      best = at;
    }
  }
  return best;
}

bool is_on(const Raster& map, Point at) {
  return at.x >= map.x_first && at.x <= map.x_last && at.y >= map.y_first && at.y <= map.y_last;
}

/// False if all of it lies beyond one edge of the map.
bool may_show(const Raster& map, const Series& series) {
  const auto meets = [](const std::vector<double>& values, double from, double to) {
    return std::any_of(values.begin(), values.end(), [from](double v) { return v >= from; }) &&
           std::any_of(values.begin(), values.end(), [to](double v) { return v <= to; });
  };
  return meets(series.x, map.x_first, map.x_last) && meets(series.y, map.y_first, map.y_last);
}

/// Above the point, or else below it or beside it: wherever no other name or symbol is in the way.
std::optional<Point> place_for_name(const ObservationPoint& point, const Site& site,
                                    const Figure& figure) {
  const Raster& map = figure.raster;
  const double line = std::max(map.x_last - map.x_first, map.y_last - map.y_first) / 26;
  const auto reach_of = [line](const std::string& name) { return 0.25 * line * name.size(); };
  const double reach = reach_of(point.name);
  std::vector<std::pair<Point, double>> obstacles;
  for (const Annotation& a : figure.annotations)
    obstacles.push_back({{a.x, a.y}, reach_of(a.text)});
  for (const PointSource& pump : site.pumps) obstacles.emplace_back(pump.at, line / 2);
  for (const ObservationPoint& other : site.observations) {
    if (&other == &point) continue;
    // A name could be taken for that of either.
    if (std::hypot(other.at.x - point.at.x, other.at.y - point.at.y) < line) return std::nullopt;
    obstacles.emplace_back(other.at, line / 2);
  }
  const double aside = reach + line / 2;
  for (const Point step : {Point{0, line}, {0, -line}, {aside, 0}, {-aside, 0}}) {
    const Point at{point.at.x + step.x, point.at.y + step.y};
    const auto is_in_the_way = [&](const std::pair<Point, double>& other) {
      return std::abs(other.first.x - at.x) < reach + other.second &&
             std::abs(other.first.y - at.y) < 1.1 * line;
    };
    if (std::none_of(obstacles.begin(), obstacles.end(), is_in_the_way) &&
        is_on(map, {at.x - reach, at.y - line / 2}) && is_on(map, {at.x + reach, at.y + line / 2}))
      return at;
  }
  return std::nullopt;
}

void add_observations(Figure& figure, const Site& site) {
  Series gauges{.label = "observation", .mark = Mark::gauges};
  for (const ObservationPoint& point : site.observations) {
    if (!is_on(figure.raster, point.at)) continue;
    gauges.add(point.at.x, point.at.y);
    if (const auto at = place_for_name(point, site, figure))
      figure.annotations.push_back({point.name, at->x, at->y});
  }
  if (!gauges.x.empty()) figure.series.push_back(gauges);
}

/// The outlines of the zones that differ in something other than k.
void add_patches(const Site& site, std::vector<std::vector<Point>>& outlines) {
  for (const Property* property : {&site.recharge, &site.storage, &site.porosity}) {
    for (const Patch& patch : property->patches) {
      std::vector<Point> outline = patch.polygon;
      outline.push_back(outline.front());
      const auto is_same = [&outline](const std::vector<Point>& other) {
        return std::equal(outline.begin(), outline.end(), other.begin(), other.end(),
                          [](Point a, Point b) { return a.x == b.x && a.y == b.y; });
      };
      if (std::none_of(outlines.begin(), outlines.end(), is_same)) outlines.push_back(outline);
    }
  }
}

}  // namespace

void add_site(Figure& figure, const Site& site, bool is_transport) {
  std::vector<std::vector<Point>> zones;
  std::vector<std::vector<Point>> rivers;
  std::vector<std::vector<Point>> openings;
  for (const Zone& zone : site.zones) {
    if (zone.polygon.empty()) continue;
    zones.push_back(zone.polygon);
    zones.back().push_back(zone.polygon.front());
    constexpr std::size_t most_names = 20;
    if (zone.name.empty() || site.zones.size() > most_names) continue;
    if (const auto at = place_for_name(zone, site); at && is_on(figure.raster, *at))
      figure.annotations.push_back({zone.name, at->x, at->y});
  }
  add_patches(site, zones);
  for (const River& river : site.rivers) rivers.push_back(river.course);
  for (const Stretch& stretch : site.boundary) {
    if (stretch.condition.gamma > 0 && !is_transport) openings.push_back(ends_of(stretch, site));
  }
  Series pumps{.label = "pump", .mark = Mark::pumps};
  Series sources{.label = is_transport ? "source" : "injection", .mark = Mark::sources};
  for (const PointSource& pump : site.pumps) {
    if (pump.rate < 0 || !is_transport) (pump.rate < 0 ? pumps : sources).add(pump.at.x, pump.at.y);
  }
  if (is_transport) {
    for (const PointSource& source : site.contaminant->sources)
      sources.add(source.at.x, source.at.y);
  }
  for (const Series& series :
       {polyline(Mark::outline, "soil zone", zones), polyline(Mark::river, "river", rivers),
        polyline(Mark::opening, "open boundary", openings), pumps, sources}) {
    if (may_show(figure.raster, series)) figure.series.push_back(series);
  }
  add_observations(figure, site);
}

}  // namespace krylab
