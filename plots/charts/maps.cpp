#include "plots/charts/maps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/figure_data.hpp"
#include "common/output/numbers.hpp"

namespace krylab {
namespace {

using fmt::format;

Series polyline(Mark mark, const std::string& label, const std::vector<std::vector<Point>>& parts) {
  Series series{.label = label, .mark = mark};
  for (const std::vector<Point>& part : parts) {
    for (const Point point : part) series.add(point.x, point.y);
    series.add(NAN, NAN);
  }
  return series;
}

/// Lengths grow as the square root of the speed: near a pump that is many times the usual one.
Series flow_arrows(const Grid& grid, const Velocity& velocity) {
  const double gap = std::max(grid.width, grid.height) / 22;
  Series arrows{.label = "flow", .mark = Mark::arrows};
  std::vector<double> speeds;
  for (int row = 0; (row + 0.75) * gap < grid.height; ++row) {
    for (int column = 0; (column + 0.75) * gap < grid.width; ++column) {
      const Point at{(column + 0.5) * gap, (row + 0.5) * gap};
      const double u = velocity.u(grid.nearest(at));
      const double v = velocity.v(grid.nearest(at));
      if (!(std::hypot(u, v) > 0)) continue;
      arrows.add(at.x, at.y);
      arrows.dx.push_back(u);
      arrows.dy.push_back(v);
      speeds.push_back(std::hypot(u, v));
    }
  }
  std::vector<double> sorted = speeds;
  std::sort(sorted.begin(), sorted.end());
  for (std::size_t k = 0; k < speeds.size(); ++k) {
    const double brisk = sorted[sorted.size() * 9 / 10];
    const double stretch = 0.75 * gap * std::sqrt(std::min(1.0, speeds[k] / brisk)) / speeds[k];
    arrows.dx[k] *= stretch;
    arrows.dy[k] *= stretch;
    arrows.x[k] -= arrows.dx[k] / 2;
    arrows.y[k] -= arrows.dy[k] / 2;
  }
  return arrows;
}

std::vector<Point> ends_of(const Stretch& stretch, const Site& site) {
  const bool upright = stretch.side == Side::west || stretch.side == Side::east;
  const double from = std::max(stretch.from, 0.0);
  const double to = std::min(stretch.to, upright ? site.height : site.width);
  if (upright) {
    const double x = stretch.side == Side::west ? 0 : site.width;
    return {{x, from}, {x, to}};
  }
  const double y = stretch.side == Side::south ? 0 : site.height;
  return {{from, y}, {to, y}};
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
    if (const auto at = place_for_name(zone, site))
      figure.annotations.push_back({zone.name, at->x, at->y});
  }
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
    if (!series.x.empty()) figure.series.push_back(series);
  }
}

/// A small, deep hollow would use up the colours and contours, and leave the rest a blank.
Axis head_scale(const Vector& head) {
  std::vector<double> sample;
  for (std::size_t k = 0; k < head.size(); k += head.size() / 5000 + 1) {
    if (std::isfinite(head[k])) sample.push_back(head[k]);
  }
  std::sort(sample.begin(), sample.end());
  if (sample.empty()) return {"hydraulic head (m)"};
  const double usual_low = sample[sample.size() / 25];
  if (2 * (sample.back() - usual_low) >= sample.back() - sample.front())
    return {"hydraulic head (m)"};
  return {"head (m), clipped below", false, usual_low};
}

Figure equation_figure(const std::string& name, const System& system, const Vector& x) {
  const Equation& equation = *system.equation;
  const Grid& grid = equation.grid;
  const Field field = with_boundary(equation, x, system.discretisation.closure);
  const bool is_transport = system.kind == System::Kind::transport;
  const bool is_flow = system.kind == System::Kind::flow;
  Figure figure{name, "The solution of " + system.name, {"x"}, {"y"}};
  figure.raster = {grid.nx + 2,
                   grid.ny + 2,
                   0,
                   grid.width,
                   0,
                   grid.height,
                   {field.values().begin(), field.values().end()},
                   {"solution"}};
  if (is_transport) {
    figure.title = "The contaminant in " + system.name;
    figure.raster.scale = {"concentration (g/m³)", true, 1e-6 * max_norm(x)};
    figure.raster.is_warm = true;
    figure.series.push_back(flow_arrows(grid, {equation.u, equation.v}));
  } else if (is_flow) {
    figure.title = "Head and flow in " + system.name;
    figure.raster.scale = head_scale(x);
    figure.series.push_back(
        flow_arrows(grid, darcy_velocity(equation, x, system.discretisation.closure)));
  }
  if (is_transport || is_flow) {
    figure.x.label = "x (m)";
    figure.y.label = "y (m)";
  }
  if (system.site) add_site(figure, *system.site, is_transport);
  return figure;
}

}  // namespace

std::optional<Figure> field_figure(const std::string& name, const System& system, const Vector& x) {
  require_size("the solution", x.size(), system.b.size());
  if (system.equation) return equation_figure(name, system, x);
  if (!system.lattice) return std::nullopt;
  const Lattice& lattice = *system.lattice;

  const std::size_t middle = lattice.nz / 2;
  Figure figure{name, "The solution of " + system.name, {"grid column"}, {"grid row"}};
  if (lattice.nz > 1) figure.title += format(", layer {}", middle + 1);
  figure.raster = {lattice.nx,
                   lattice.ny,
                   1,
                   std::max(2.0, static_cast<double>(lattice.nx)),
                   1,
                   std::max(2.0, static_cast<double>(lattice.ny)),
                   layer_values(lattice, x, middle),
                   {"solution"}};
  return figure;
}

Figure spy_figure(const std::string& name, const System& system) {
  const CRSMatrix& A = system.A;
  Series dots{.mark = Mark::points};
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto entry : A.row(i)) dots.add(entry.column + 1.0, i + 1.0);
  }
  return {.name = name,
          .title = format("The matrix of {}: {} entries", system.name, readable(A.nonzeros())),
          .x = {"column", false, 0, A.cols() + 1.0},
          .y = {"row", false, 0, A.rows() + 1.0},
          .series = {std::move(dots)},
          .is_spy = true};
}

}  // namespace krylab
