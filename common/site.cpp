#include "common/site.hpp"

#include <algorithm>
#include <cmath>

#include "common/between_nodes.hpp"
#include "common/face_fluxes.hpp"
#include "common/soil_trace.hpp"
#include "common/stretches.hpp"
#include "common/thin_layers.hpp"

namespace krylab {
namespace {

bool lies_on_segment(Point p, Point a, Point b) {
  constexpr double tolerance = 1e-9;  // metres
  if (p.x < std::min(a.x, b.x) - tolerance || p.x > std::max(a.x, b.x) + tolerance ||
      p.y < std::min(a.y, b.y) - tolerance || p.y > std::max(a.y, b.y) + tolerance) {
    return false;
  }
  const double cross = (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  return std::abs(cross) <= tolerance * std::hypot(b.x - a.x, b.y - a.y);
}

double conductivity(const Site& site, Point point, double Zone::*component, double background) {
  const Zone* zone = zone_at(site, point);
  return zone != nullptr ? zone->*component : background;
}

void set_boundary(const Site& site, const std::vector<Stretch>& stretches, Equation& equation) {
  if (site.is_only_sampled) return sample_stretches(stretches, equation);
  apply_stretches(stretches, equation);
}

bool has_opening(const std::vector<Stretch>& boundary) {
  return std::any_of(boundary.begin(), boundary.end(),
                     [](const Stretch& stretch) { return stretch.condition.gamma > 0; });
}

/// An even grid gives a source to the node of its cell. A graded one, whose cells can be very wide,
/// shares it among the nodes around it, so that it acts from where it is.
void add_source(const Site& site, const Grid& grid, Point at, Node cell, double amount, Field& f) {
  if (!grid.is_graded()) {
    f(node_on_own_side(site, grid, at, cell)) += amount;
    return;
  }
  for (const auto& [node, weight] : weights_around(site, grid, at)) {
    const Node unknown{std::clamp<std::size_t>(node.i, 1, grid.nx),
                       std::clamp<std::size_t>(node.j, 1, grid.ny)};
    f(node_on_own_side(site, grid, at, unknown)) += weight * amount;
  }
}

void add_point(const Site& site, const Grid& grid, Point at, double rate, Field& density) {
  add_source(site, grid, at, grid.nearest(at), rate / (grid.hx() * grid.hy()), density);
}

/// A range of the parameter t along a + t·(b − a).
struct Span {
  double from = 0;
  double to = 1;

  /// The part in which the coordinate lies in [low, high).
  Span clipped(double a, double b, double low, double high) const {
    if (a == b) return a >= low && a < high ? *this : Span{0, 0};
    const double enter = (low - a) / (b - a);
    const double leave = (high - a) / (b - a);
    return {std::max(from, std::min(enter, leave)), std::min(to, std::max(enter, leave))};
  }
};

void add_river_segment(const Site& site, Point a, Point b, double inflow, const Grid& grid,
                       Field& f) {
  const double density = inflow * std::hypot(b.x - a.x, b.y - a.y) / (grid.hx() * grid.hy());
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    const Span in_row =
        Span{}.clipped(a.y, b.y, grid.along_y().face(j - 1), grid.along_y().face(j));
    for (std::size_t i = 1; i <= grid.nx && in_row.to > in_row.from; ++i) {
      const Span in_cell =
          in_row.clipped(a.x, b.x, grid.along_x().face(i - 1), grid.along_x().face(i));
      if (in_cell.to <= in_cell.from) continue;
      const Point middle = moved(a, {b.x - a.x, b.y - a.y}, (in_cell.from + in_cell.to) / 2);
      add_source(site, grid, middle, {i, j}, density * (in_cell.to - in_cell.from), f);
    }
  }
}

}  // namespace

bool Zone::contains(Point point) const {
  bool inside = false;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Point a = polygon[k];
    const Point b = polygon[k + 1 < polygon.size() ? k + 1 : 0];
    if (lies_on_segment(point, a, b)) return includes_edge;
    if ((a.y > point.y) != (b.y > point.y) &&
        point.x < a.x + (point.y - a.y) * (b.x - a.x) / (b.y - a.y)) {
      inside = !inside;
    }
  }
  return inside;
}

std::vector<Node> river_nodes(const River& river, const Grid& grid) {
  Field wetted(grid);
  for (std::size_t k = 1; k < river.course.size(); ++k) {
    add_river_segment({}, river.course[k - 1], river.course[k], 1, grid, wetted);
  }
  std::vector<Node> nodes;
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) {
      if (wetted(i, j) > 0) nodes.push_back({i, j});
    }
  }
  return nodes;
}

std::vector<Point> ends_of(const Stretch& stretch, const Site& site) {
  const bool upright = is_upright(stretch.side);
  const double from = std::max(stretch.from, 0.0);
  const double to = std::min(stretch.to, upright ? site.height : site.width);
  if (upright) {
    const double x = stretch.side == Side::west ? 0 : site.width;
    return {{x, from}, {x, to}};
  }
  const double y = stretch.side == Side::south ? 0 : site.height;
  return {{from, y}, {to, y}};
}

bool has_steady_head(const Site& site) {
  return has_opening(site.boundary);
}

bool has_steady_concentration(const Site& site) {
  return site.contaminant &&
         (site.contaminant->decay > 0 || has_opening(site.contaminant->boundary) ||
          std::any_of(site.pumps.begin(), site.pumps.end(), [](auto p) { return p.rate < 0; }));
}

Grid site_grid(const Site& site, std::size_t nx, std::size_t ny, ClosureRule closure) {
  Grid grid = graded_grid({site.width, site.height, nx, ny}, site.fine_points);
  if (!grid.is_graded() || closure != first_order_closure) return grid;
  grid.in_x.reaches_start = !is_prescribed_throughout(site.boundary, grid, Side::west);
  grid.in_x.reaches_end = !is_prescribed_throughout(site.boundary, grid, Side::east);
  grid.in_y.reaches_start = !is_prescribed_throughout(site.boundary, grid, Side::south);
  grid.in_y.reaches_end = !is_prescribed_throughout(site.boundary, grid, Side::north);
  return grid;
}

Equation flow_equation(const Site& site, std::size_t nx, std::size_t ny) {
  return flow_equation_on(site, site_grid(site, nx, ny));
}

Equation flow_equation_on(const Site& site, const Grid& grid) {
  Equation flow(grid);
  for (std::size_t j = 0; j <= grid.ny; ++j) {
    for (std::size_t i = 0; i <= grid.nx; ++i) {
      flow.kx(i, j) = conductivity(site, {grid.x(i + 0.5), grid.y(j)}, &Zone::kx, site.kx);
      flow.ky(i, j) = conductivity(site, {grid.x(i), grid.y(j + 0.5)}, &Zone::ky, site.ky);
    }
  }
  count_thin_layers(site, flow);
  if (!site.recharge.is_zero()) flow.f = cell_means(site.recharge, grid);
  if (site.time) flow.storage = cell_means(site.storage, grid);
  scale_to_mean_cell(flow);  // what follows is added in scaled form
  set_boundary(site, site.boundary, flow);
  for (const PointSource& pump : site.pumps) add_point(site, grid, pump.at, pump.rate, flow.f);
  for (const River& river : site.rivers) {
    for (std::size_t k = 1; k < river.course.size(); ++k) {
      add_river_segment(site, river.course[k - 1], river.course[k], river.inflow, grid, flow.f);
    }
  }
  return flow;
}

Velocity darcy_velocity(const Equation& flow, const Vector& head, ClosureRule closure) {
  const Grid& grid = flow.grid;
  const Field p = with_boundary(flow, head, closure);
  Velocity velocity{Field(grid), Field(grid)};
  // A node takes the mean of the fluxes on either side of it; a ring node has only one.
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 0; i <= grid.nx; ++i) {
      const double flux = -flow.kx(i, j) * (p(i + 1, j) - p(i, j)) / grid.hx();
      velocity.u(i, j) += i == 0 ? flux : flux / 2;
      velocity.u(i + 1, j) += i == grid.nx ? flux : flux / 2;
    }
  }
  for (std::size_t j = 0; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) {
      const double flux = -flow.ky(i, j) * (p(i, j + 1) - p(i, j)) / grid.hy();
      velocity.v(i, j) += j == 0 ? flux : flux / 2;
      velocity.v(i, j + 1) += j == grid.ny ? flux : flux / 2;
    }
  }
  return velocity;
}

Equation transport_equation(const Site& site, const Equation& flow, const Vector& head,
                            ClosureRule closure) {
  if (!site.contaminant) throw std::invalid_argument("the site has no contaminant to transport.");
  const Contaminant& contaminant = *site.contaminant;
  const Grid& grid = flow.grid;
  Equation transport(grid);
  transport.c = Field(grid, contaminant.decay);
  if (site.time) {
    transport.storage = cell_means(site.porosity, grid);
    transport.storage.values() *= site.thickness;
  }
  scale_to_mean_cell(transport);  // what follows comes from the flow, or is added in scaled form
  transport.kx.values() = contaminant.diffusion * flow.kx.values();
  transport.ky.values() = contaminant.diffusion * flow.ky.values();
  Velocity velocity = darcy_velocity(flow, head, closure);
  transport.u = std::move(velocity.u);
  transport.v = std::move(velocity.v);
  if (contaminant.has_face_fluxes.value_or(grid.is_graded())) use_face_fluxes(transport);
  for (const PointSource& pump : site.pumps) {
    if (pump.rate < 0) add_point(site, grid, pump.at, -pump.rate, transport.c);
  }
  for (const PointSource& source : contaminant.sources) {
    add_point(site, grid, source.at, source.rate, transport.f);
  }
  set_boundary(site, contaminant.boundary, transport);
  return transport;
}

}  // namespace krylab
