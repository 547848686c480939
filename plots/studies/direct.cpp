// Where iteration overtakes elimination.

#include <fmt/core.h>

#include "common/output/numbers.hpp"
#include "common/random.hpp"
#include "plots/charts/charts.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

/// From which size on the `iterative` column stays ahead of the first, which is elimination.
std::string crossover(const std::vector<Trials>& sizes, std::size_t iterative) {
  const std::string& label = sizes[0][iterative].label;
  const Trial* behind = nullptr;
  const Trial* ahead = nullptr;
  for (const Trials& row : sizes) {
    const Trial& trial = row[iterative];
    if (row[0].verified() && trial.verified() && row[0].median() <= trial.median()) {
      behind = &trial;
      ahead = nullptr;
    } else if (trial.verified() && ahead == nullptr) {
      ahead = &trial;
    }
  }
  if (ahead == nullptr && behind == nullptr)
    return format("{} solved nothing ({})", label, to_string(sizes[0][iterative].status));
  if (ahead == nullptr)
    return format("{} is still behind at {} unknowns", label, readable(behind->unknowns));
  if (behind == nullptr)
    return format("{} is ahead from the first size, {} unknowns", label, readable(ahead->unknowns));
  return format("{} overtakes it between {} and {} unknowns", label, readable(behind->unknowns),
                readable(ahead->unknowns));
}

void randomise_poisson(System& system) {
  if (system.site) return;
  Random random(1);
  for (double& value : system.b) value = random.uniform();
}

Figure memory_against_size(const std::string& name, const std::string& title,
                           const std::vector<Trials>& sizes) {
  Figure figure{name, title, {"unknowns", true}, {"peak memory beyond A and b (MB)", true}};
  for (std::size_t k = 0; k < sizes[0].size(); ++k) {
    Series series{.label = sizes[0][k].label, .mark = Mark::line_and_points};
    for (const Trials& row : sizes) series.add(row[k].unknowns, row[k].bytes / 1e6);
    const auto law = fit_power_law(series);
    series.note = law ? format("slope {:.2f}", law->exponent) : "not measured";
    figure.series.push_back(series);
  }
  return figure;
}

}  // namespace

StudyReport direct(const Setting& setting) {
  StudyReport report;
  report.method = {
      "Banded LU with row swaps is set against CG, plain and with RILU(0.95), to a tolerance of "
      "10⁻⁸: on the aquifer, and on Poisson's equation in a square and in a cube. There b is "
      "random, since the symmetry of b = 1 would flatter CG.",
      "The band is as wide as one grid line or one layer, so elimination's time should grow as n² "
      "in 2-D and n^(7/3) in 3-D, and its memory as n^(3/2) and n^(5/3). A sparse direct solver "
      "with a better ordering would hold out longer; none is tried here. Slopes are fitted to the "
      "largest four sizes solved.",
      how_measured(setting.lab)};
  const GridSizes squares =
      setting.pick<GridSizes>({6, 18, 32}, {4, 8, 12, 18, 25, 35, 50, 70, 100, 140, 200},
                              {4, 8, 12, 18, 25, 35, 50, 70, 100, 140, 200, 280, 400});
  const GridSizes cubes = setting.pick<GridSizes>({3, 6, 8}, {2, 3, 4, 6, 8, 11, 14, 18, 22},
                                                  {2, 3, 4, 6, 8, 11, 14, 18, 22, 28, 34});
  struct Shape {
    std::string name;
    std::string words;
    std::vector<std::string> specs;
  };
  Shape aquifer{"aquifer", "the aquifer"};
  Shape square{"square", "Poisson in 2-D"};
  Shape cube{"cube", "Poisson in 3-D"};
  for (const int nx : squares) {
    constexpr int first_with_both_openings = 17;
    if (nx >= first_with_both_openings) aquifer.specs.push_back(on_grid("aquifer", nx));
    square.specs.push_back(format("poisson:{0}x{0}", nx));
  }
  for (const int nx : cubes) cube.specs.push_back(format("poisson:{0}x{0}x{0}", nx));
  for (const Shape& shape : {square, cube, aquifer}) {
    const auto sizes = setting.lab.profile_sizes(
        shape.specs, methods_named({"banded-lu", "cg", "cg + rilu"}), randomise_poisson);
    report.record(sizes);
    report.results.push_back(format("Against banded LU on {}, {}; {}.", shape.words,
                                    crossover(sizes, 1), crossover(sizes, 2)));
    const std::string title = "Elimination against iteration: " + shape.words;
    report.show(scaling_figure(shape.name + "-time", title, timings_of(sizes), Cost::seconds));
    report.show(memory_against_size(shape.name + "-memory", title, sizes));
  }
  return report;
}

}  // namespace krylab::studies
