// The temperature in a catalyst particle, and the preconditioners that find it.

#include <fmt/core.h>

#include "common/output/numbers.hpp"
#include "plots/charts/charts.hpp"
#include "plots/charts/maps.hpp"
#include "plots/charts/trial_bars.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

Figure grid_of_disc(const System& system) {
  const std::size_t n = system.lattice->nx;
  Series dots{.mark = Mark::points};
  for (const Index point : system.lattice->points) {
    const std::size_t column = point / n;
    dots.add(column + 1.0, point % n + 1.0);
  }
  return {.name = "grid",
          .title = format("The grid of {}: {} unknowns", system.name, readable(dots.x.size())),
          .x = {"grid column", false, 0, n + 1.0},
          .y = {"grid row", false, 0, n + 1.0},
          .series = {dots},
          .is_spy = true};
}

/// Gives the blank neighbours of the unknowns their value 0, so that the outer contours close.
void add_cold_edge(Raster& raster) {
  const std::vector<double> inside = raster.values;
  for (std::size_t k = raster.nx + 1; k + raster.nx + 1 < inside.size(); ++k) {
    if (std::isnan(inside[k])) continue;
    for (const std::size_t middle : {k - raster.nx, k, k + raster.nx}) {
      for (const std::size_t near : {middle - 1, middle, middle + 1}) {
        if (std::isnan(inside[near])) raster.values[near] = 0;
      }
    }
  }
}

}  // namespace

StudyReport catalyst(const Setting& setting) {
  const int n = setting.pick(20, 50, 150);
  const System system = setting.lab.problem(format("disc:{}", n));
  StudyReport report;
  report.method = {
      "A catalyst particle that makes heat evenly obeys −ΔT = 1 on the unit disc, with T = 0 on "
      "its "
      "edge; the exact solution is (1 − r²)/4. The grid points inside the disc are the unknowns of "
      "the five-point Laplacian, with b = 1, and T is h² times x. CG starts from 0 and ends at "
      "‖b − Ax‖ ≤ 10⁻⁸·‖b‖. SSOR has ω = 1.5 and RILU ω = 0.95.",
      how_measured(setting.lab)};
  const Trials trials =
      setting.lab.profile(system, methods_named({"cg", "cg + jacobi", "cg + ic0", "cg + ssor",
                                                 "cg + milu", "cg + rilu", "cg + multigrid"}));
  report.record(trials);
  std::string counts = format("CG on {} gives {}", system.name, iterations_in_words(trials[0]));
  for (std::size_t k = 1; k < trials.size(); ++k) {
    counts += format("; with {}, {}", trials[k].method.preconditioner, count_of(trials[k]));
  }
  const double h = 2.0 / (n - 1);
  const Vector temperature = h * h * solution_of(setting, system, "cg", report);
  report.results = {
      counts + ".", name_the_fastest(trials),
      format("The highest temperature is {:.4f}; the exact one is 0.25.", max_norm(temperature))};

  Figure contours = field_figure("temperature", system, temperature).value();
  contours.title = "The temperature in the catalyst disc";
  contours.x.label = "x";
  contours.y.label = "y";
  contours.raster.x_first = contours.raster.y_first = -1;
  contours.raster.x_last = contours.raster.y_last = 1;
  contours.raster.scale.label = "temperature T";
  contours.raster.is_warm = true;
  add_cold_edge(contours.raster);
  report.show(grid_of_disc(system), "The unknowns are numbered column by column.");
  report.show(spy_figure("matrix", system), "The band is as wide as the grid column is long.");
  report.show(contours);
  report.show(history_figure("history", "Preconditioned CG on " + system.name, histories_of(trials),
                             Against::iterations),
              "The diagonal is constant, so Jacobi changes nothing.");
  report.show(iteration_bars("iterations", "Iterations on " + system.name, trials));
  report.show(time_bars("time", "Time to solve " + system.name, trials));
  return report;
}

}  // namespace krylab::studies
