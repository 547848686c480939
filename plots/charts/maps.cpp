#include "plots/charts/maps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/between_nodes.hpp"
#include "common/face_fluxes.hpp"
#include "common/figure_data.hpp"
#include "common/observations.hpp"
#include "common/output/numbers.hpp"
#include "common/site_symbols.hpp"

namespace krylab {
namespace {

using fmt::format;

/// Lengths grow as the square root of the speed: near a pump that is many times the usual one.
Series flow_arrows(const Grid& grid, const Velocity& velocity, const Raster& map) {
  const double width = map.x_last - map.x_first;
  const double height = map.y_last - map.y_first;
  const double gap = std::max(width, height) / 22;
  struct Sample {
    Point at;
    double u, v, speed;
  };
  std::vector<Sample> samples;
  std::vector<double> speeds;
  for (int row = 0; row == 0 || (row + 0.75) * gap < height; ++row) {
    for (int column = 0; column == 0 || (column + 0.75) * gap < width; ++column) {
      const Point at{map.x_first + (column + 0.5) * std::min(gap, width),
                     map.y_first + (row + 0.5) * std::min(gap, height)};
      const Node node = grid.nearest(at);
      const double u = velocity.u(node) / grid.along_y().relative_cell(node.j);
      const double v = velocity.v(node) / grid.along_x().relative_cell(node.i);
      if (!(std::hypot(u, v) > 0)) continue;
      samples.push_back({at, u, v, speeds.emplace_back(std::hypot(u, v))});
    }
  }
  std::sort(speeds.begin(), speeds.end());
  Series arrows{.label = "flow", .mark = Mark::arrows};
  for (const auto& [at, u, v, speed] : samples) {
    if (speed < 1e-4 * speeds.back()) continue;  // still water
    const double brisk = speeds[speeds.size() * 9 / 10];
    const double stretch = 0.75 * gap * std::sqrt(std::min(1.0, speed / brisk)) / speed;
    arrows.add(at.x - stretch * u / 2, at.y - stretch * v / 2);
    arrows.dx.push_back(stretch * u);
    arrows.dy.push_back(stretch * v);
  }
  return arrows;
}

/// A small, deep hollow would use up the colours and contours, and leave the rest a blank.
Axis head_scale(const std::vector<double>& head) {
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

/// A plume's fringe reaches far, so the scale is logarithmic, with fewer decades if it moves. A
/// front that has no source behind it would seem to be further on than it is.
Axis concentration_scale(const System& system, const Vector& x) {
  const char* label = "concentration (g/m³)";
  const bool moves = system.site && system.site->time;
  if (moves && system.site->contaminant->sources.empty()) return {label};
  const double foot = (moves ? faintest_in_a_run : 1e-6) * max_norm(x);
  return {label, true, std::max(foot, *std::min_element(x.begin(), x.end()))};
}

/// The nodes themselves if they are evenly spaced and all are wanted, and else points between them.
Raster raster_of(const Grid& grid, const Field& field, const MapView& view) {
  const auto [low, high] =
      view.window.value_or(std::array{Point{0, 0}, Point{grid.width, grid.height}});
  Raster raster{grid.nx + 2, grid.ny + 2, low.x, high.x, low.y, high.y, {}, {"solution"}};
  if (!grid.is_graded() && !view.window &&
      (!view.most_points || std::max(raster.nx, raster.ny) <= *view.most_points)) {
    raster.values.assign(field.values().begin(), field.values().end());
    return raster;
  }
  raster.nx = raster.ny = view.most_points.value_or(301);
  for (std::size_t j = 0; j < raster.ny; ++j) {
    for (std::size_t i = 0; i < raster.nx; ++i) {
      raster.values.push_back(value_at(grid, field,
                                       {std::lerp(low.x, high.x, i / (raster.nx - 1.0)),
                                        std::lerp(low.y, high.y, j / (raster.ny - 1.0))}));
    }
  }
  return raster;
}

}  // namespace

Figure equation_figure(const std::string& name, const System& system, const Vector& x,
                       const MapView& view) {
  const Equation& equation = *system.equation;
  const Grid& grid = equation.grid;
  const Field field = up_to_the_corners(system, x);
  const bool is_transport = system.kind == System::Kind::transport;
  const bool is_flow = system.kind == System::Kind::flow;
  Figure figure{name, "The solution of " + system.name, {"x"}, {"y"}};
  figure.raster = raster_of(grid, field, view);
  if (is_transport) {
    figure.title = "The contaminant in " + system.name;
    figure.raster.scale = concentration_scale(system, x);
    figure.raster.is_warm = true;
    if (system.site && system.site->time) clear_faint_values(figure.raster);
    figure.series.push_back(flow_arrows(grid, node_velocities(equation), figure.raster));
  } else if (is_flow) {
    figure.title = "Head and flow in " + system.name;
    figure.raster.scale = head_scale(grid.is_graded() ? figure.raster.values
                                                      : std::vector<double>(x.begin(), x.end()));
    figure.series.push_back(flow_arrows(
        grid, darcy_velocity(equation, x, system.discretisation.closure), figure.raster));
  }
  if (is_transport || is_flow) {
    figure.x.label = "x (m)";
    figure.y.label = "y (m)";
  }
  if (system.site) add_site(figure, *system.site, is_transport);
  return figure;
}

void clear_faint_values(Raster& raster) {
  const double foot = raster.scale.from.value_or(0);
  for (double& value : raster.values) value = std::abs(value) < foot ? foot : value;
}

std::optional<Figure> close_up_figure(const std::string& name, const System& system,
                                      const Vector& x) {
  if (!system.site || system.site->fine_points.empty()) return {};
  const Site& site = *system.site;
  const FinePoint finest = *std::min_element(
      site.fine_points.begin(), site.fine_points.end(),
      [](const FinePoint& a, const FinePoint& b) { return a.spacing < b.spacing; });
  const double side = std::min(250 * finest.spacing, std::min(site.width, site.height) / 4);
  const Point low{std::clamp(finest.at.x - side / 2, 0.0, site.width - side),
                  std::clamp(finest.at.y - side / 2, 0.0, site.height - side)};
  Figure figure =
      equation_figure(name, system, x, {.window = {{low, {low.x + side, low.y + side}}}});
  figure.title += ", close up";
  if (!figure.raster.scale.logarithmic) figure.raster.scale = {"hydraulic head (m)"};  // unclipped
  return figure;
}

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
