// A coarse solve shows where the grid should be fine. Does a grid graded there beat an even one?

#include <fmt/core.h>

#include <algorithm>

#include "common/between_nodes.hpp"
#include "common/output/numbers.hpp"
#include "common/problems.hpp"
#include "common/site_symbols.hpp"
#include "common/text.hpp"
#include "plots/charts/charts.hpp"
#include "plots/charts/maps.hpp"
#include "plots/studies/common_parts.hpp"
#include "plots/studies/rough_places.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

constexpr const char* grading_method = "cg+multigrid";
constexpr std::size_t scouting_nodes = 59;

/// The aquifer, with a spacing at each place that shrinks as the square of the even one. The
/// head is singular there, and the error falls only as that spacing does.
Site graded_at(const std::vector<Point>& places, std::size_t n) {
  const double refinement = (n + 1.0) / 10;
  Site site = aquifer_site();
  site.name += "-graded";
  site.is_only_sampled = false;  // as in a site file
  for (const Point at : places)
    site.fine_points.push_back({at, site.width / (n + 1.0) / refinement});
  return site;
}

/// A coarse grid knows a place only roughly. This moves each to the pump, the corner of a zone or
/// the end of an opening that is within `reach`, and lists it once.
std::vector<Point> causes_near(const Site& site, const std::vector<Point>& places, double reach) {
  std::vector<Point> causes;
  for (const PointSource& pump : site.pumps) causes.push_back(pump.at);
  for (const Zone& zone : site.zones)
    causes.insert(causes.end(), zone.polygon.begin(), zone.polygon.end());
  for (const Stretch& opening : site.boundary) {
    for (const Point end : ends_of(opening, site)) causes.push_back(end);
  }
  const auto distance = [](Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); };
  std::vector<Point> moved;
  for (const Point place : places) {
    const Point nearest = *std::min_element(causes.begin(), causes.end(), [&](Point a, Point b) {
      return distance(a, place) < distance(b, place);
    });
    const Point at = distance(nearest, place) < reach ? nearest : place;
    if (std::none_of(moved.begin(), moved.end(),
                     [&](Point other) { return distance(at, other) == 0; }))
      moved.push_back(at);
  }
  return moved;
}

/// The head at points spread evenly over the site, which are the same for every grid.
Vector sampled_head(const Setting& setting, const System& system, StudyReport& report) {
  constexpr std::size_t points = 64;
  const Grid& grid = system.equation->grid;
  const Field p =
      with_boundary(*system.equation, solution_of(setting, system, grading_method, report));
  Vector samples(points * points);
  for (std::size_t j = 0; j < points; ++j) {
    for (std::size_t i = 0; i < points; ++i) {
      samples[j * points + i] =
          value_at(grid, p, {grid.width * (i + 0.5) / points, grid.height * (j + 0.5) / points});
    }
  }
  return samples;
}

double root_mean_square(const Vector& x) {
  return norm(x) / std::sqrt(static_cast<double>(x.size()));
}

Figure estimate_figure(const System& coarse, const Vector& head, const Field& shares,
                       const std::vector<Point>& places) {
  Figure figure = equation_figure("estimate", coarse, head);
  figure.title = "Where the error is, judged from " + coarse.name;
  figure.raster.values.assign(shares.values().begin(), shares.values().end());
  figure.raster.scale = {"a cell's share of the error", true, 1e-4 * max_norm(shares.values())};
  figure.raster.is_warm = true;
  clear_faint_values(figure.raster);
  std::erase_if(figure.series, [](const Series& series) { return series.mark == Mark::arrows; });
  Series& chosen = figure.series.emplace_back(Series{.label = "refined", .mark = Mark::gauges});
  for (const Point at : places) chosen.add(at.x, at.y);
  return figure;
}

Figure grid_figure(const Site& site, const Grid& grid) {
  Series lines{.mark = Mark::crowd};
  const auto add_line = [&lines](Point from, Point to) {
    for (const Point at : {from, to, Point{NAN, NAN}}) lines.add(at.x, at.y);
  };
  for (std::size_t i = 0; i <= grid.nx + 1; ++i) add_line({grid.x(i), 0}, {grid.x(i), grid.height});
  for (std::size_t j = 0; j <= grid.ny + 1; ++j) add_line({0, grid.y(j)}, {grid.width, grid.y(j)});
  Figure figure{.name = "grid",
                .title = format("The graded grid of {} × {} unknowns", grid.nx, grid.ny),
                .series = {lines},
                .raster = {.x_last = grid.width, .y_last = grid.height},
                .is_sketch = true};
  add_site(figure, site, false);
  return figure;
}

/// The errors of one family of grids, against their unknowns and against their time.
struct GridFamily {
  explicit GridFamily(const std::string& label)
      : by_size{.label = label, .mark = Mark::line_and_points}, by_time(by_size) {}

  Series by_size;
  Series by_time;
};

Trial timed(const Setting& setting, const System& system, StudyReport& report) {
  const Trials trials = setting.lab.time(system, methods_named({grading_method}));
  report.record(trials);
  return trials.at(0);
}

void add_findings(const GridFamily& even, const GridFamily& graded, StudyReport& report) {
  const Series& plain = even.by_size;
  const Series& fine = graded.by_size;
  report.results.push_back(format(
      "With {} unknowns the error is {:.2g} m on the even grid, and {:.2g} m on the graded one.",
      readable(plain.x.back()), plain.y.back(), fine.y.back()));
  const auto enough =
      std::find_if(fine.y.begin(), fine.y.end(), [&](double e) { return e <= plain.y.back(); });
  if (enough == fine.y.end()) return;
  const auto k = static_cast<std::size_t>(enough - fine.y.begin());
  const double share = graded.by_time.x[k] / even.by_time.x.back();
  report.results.push_back(format(
      "A graded grid of {} unknowns is already as accurate as that even one{}.",
      readable(fine.x[k]),
      std::isnan(share) ? ""
                        : format(", in {:.2g} times its time, the coarse solve included", share)));
}

}  // namespace

StudyReport grading(const Setting& setting) {
  StudyReport report;
  const System coarse = flow_system(aquifer_site(), scouting_nodes, scouting_nodes);
  const Vector coarse_head = solution_of(setting, coarse, grading_method, report);
  const Trial scouting = timed(setting, coarse, report);
  const Field shares = error_shares(*coarse.equation, coarse_head);
  std::vector<Point> places = rough_places(coarse.equation->grid, shares, 0.005, 1);
  places = causes_near(*coarse.site, places, 4 * coarse.equation->grid.hx());

  const auto sizes = setting.pick<std::vector<std::size_t>>({59, 89}, {59, 89, 119, 179, 239},
                                                            {59, 119, 239, 359, 479});
  const std::size_t finest = setting.pick(139U, 599U, 1439U);
  const auto graded_system = [&places](std::size_t n) {
    return flow_system(graded_at(places, n), n, n);
  };
  const Vector best = sampled_head(setting, graded_system(finest), report);

  DataTable table{"errors", "The error on each grid", {"grid", "unknowns", "error (m)", "seconds"}};
  GridFamily even("even");
  GridFamily graded("graded");
  for (GridFamily* family : {&even, &graded}) {
    for (const std::size_t n : sizes) {
      const System system = family == &even ? flow_system(aquifer_site(), n, n) : graded_system(n);
      const double error = root_mean_square(sampled_head(setting, system, report) - best);
      const Trial trial = timed(setting, system, report);
      const double seconds = !trial.verified() || !scouting.verified() ? NAN
                             : family == &even                         ? trial.median()
                                               : trial.median() + scouting.median();
      family->by_size.add(trial.unknowns, error);
      family->by_time.add(seconds, error);
      table.rows.push_back({family->by_size.label, trial.unknowns, error, seconds});
    }
    if (const auto law = fit_power_law(family->by_size, sizes.size()))
      family->by_size.note = format("slope −{:.2f}", -law->exponent);
  }

  add_findings(even, graded, report);
  Strings named;
  for (const Point at : places) named.push_back(format("({:.0f}, {:.0f})", at.x, at.y));
  report.results.push_back(format("The coarse solve points to {}.", join(named, ", ")));
  if (!scouting.verified())
    report.results.push_back(
        format("There are no times: {} is {}.", scouting.label, to_string(scouting.status)));
  report.method.push_back(format(
      "The aquifer is solved on {0} × {0} nodes. The jumps of the flux from link to link estimate "
      "each cell's share of the error. Each peak of that estimate, moved to the pump, corner or "
      "end "
      "of an opening beside it, becomes a [[refine]] point. On n × n nodes its spacing is the even "
      "one times 10 / (n + 1). Part of the gain is that a graded grid has nodes exactly at those "
      "places, and that its cells reach the closed walls.",
      scouting_nodes));
  report.method.push_back(format(
      "The error is the root mean square, at 64 × 64 points, of the difference from the head on a "
      "graded grid of {0} × {0} nodes. That head has an error of its own, which makes the smallest "
      "errors look somewhat too small. The times are those of CG with multigrid, set-up included "
      "and assembly not; on the graded grids, plain multigrid hands over to amg.",
      finest));
  const Axis error_axis{"error of the head (m)", true};
  report.show({"error-by-size",
               "Even and graded grids for the aquifer",
               {"unknowns", true},
               error_axis,
               {even.by_size, graded.by_size}});
  report.show({"error-by-time",
               "What the accuracy costs",
               {"time (s)", true},
               error_axis,
               {even.by_time, graded.by_time}});
  report.show(estimate_figure(coarse, coarse_head, shares, places));
  report.show(
      grid_figure(aquifer_site(), site_grid(graded_at(places, sizes[0]), sizes[0], sizes[0])));
  report.tables = {table};
  return report;
}

}  // namespace krylab::studies
