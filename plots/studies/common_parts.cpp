#include "plots/studies/common_parts.hpp"

#include <fmt/core.h>

#include "common/banded_lu.hpp"
#include "plots/charts/charts.hpp"
#include "plots/report/describe_trials.hpp"

namespace krylab::studies {

std::vector<Method> methods_named(const std::vector<std::string>& names) {
  std::vector<Method> all;
  all.reserve(names.size());
  for (const std::string& name : names) {
    all.push_back(parse_methods(name, {.options{.max_iterations = 20'000'000}}).at(0));
  }
  return all;
}

std::string on_grid(const std::string& problem, int nx) {
  return fmt::format("{}:{}x{}", problem, nx, nx - 2);
}

std::vector<std::string> on_grids(const std::string& problem, const std::vector<int>& grid_sizes) {
  std::vector<std::string> specs;
  specs.reserve(grid_sizes.size());
  for (const int nx : grid_sizes) specs.push_back(on_grid(problem, nx));
  return specs;
}

Series guide(const std::string& label, Point from, Point to, const std::string& like) {
  return {
      .label = label, .x = {from.x, to.x}, .y = {from.y, to.y}, .mark = Mark::guide, .like = like};
}

void show_growth(const std::string& problem, const std::vector<Trials>& sizes,
                 StudyReport& report) {
  const std::string refined = " as the " + problem + " is refined";
  report.show(scaling_figure(problem + "-iterations-by-size", "Iterations" + refined,
                             timings_of(sizes), Cost::iterations));
  report.show(scaling_figure(problem + "-time-by-size", "Time" + refined, timings_of(sizes),
                             Cost::seconds));
}

Vector solution_of(const Setting& setting, const System& system, const std::string& name,
                   StudyReport& report) {
  Method method = methods_named({name})[0];
  method.options.tolerance = 1e-10;
  const Trial trial = setting.lab.solve_once(system, method);
  report.record(Trials{trial});
  if (trial.verified()) return solve(setting.lab.registry, system, method).x;
  report.method.push_back(fmt::format("{} is drawn from banded LU, since {} gave {}.", system.name,
                                      name, iterations_in_words(trial)));
  return solve_directly(system.A, system.b);
}

void add_sweep(Figure& figure, const std::string& label, const std::vector<double>& at,
               const Trials& trials, double (*value)(const Trial&)) {
  Series line{.label = label, .mark = Mark::line_and_points};
  std::size_t missing = 0;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    line.add(at[k], value(trials[k]));
    if (trials[k].verified()) continue;
    line.note = fmt::format("{} of {} {}", ++missing, trials.size(), to_string(trials[k].status));
  }
  figure.series.push_back(line);
}

}  // namespace krylab::studies
