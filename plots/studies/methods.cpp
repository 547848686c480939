// Every method on both groundwater problems.

#include <fmt/core.h>

#include <algorithm>

#include "plots/charts/charts.hpp"
#include "plots/charts/trial_bars.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

/// The verified first, from the fastest to the slowest.
Trials by_time(const Trials& trials) {
  std::multimap<double, const Trial*> order;
  for (const Trial& trial : trials)
    order.emplace(trial.verified() ? trial.median() : HUGE_VAL, &trial);
  Trials sorted;
  for (const auto& entry : order) sorted.push_back(*entry.second);
  return sorted;
}

Trials among(const Trials& trials, const std::vector<std::string>& labels) {
  Trials some;
  for (const Trial& trial : trials) {
    if (std::count(labels.begin(), labels.end(), trial.label) > 0) some.push_back(trial);
  }
  return some;
}

}  // namespace

StudyReport methods(const Setting& setting) {
  StudyReport report;
  report.method = {
      "The stationary methods and banded LU run as they are, and every other method with RILU. "
      "Those that need a symmetric matrix are refused on the plume. Slopes are fitted to the "
      "largest four grids that a method solved.",
      both_problems, how_measured(setting.lab)};
  const std::vector<std::string> leading{"cg + rilu",
                                         "cr + rilu",
                                         "gcr + rilu",
                                         "bicg + rilu",
                                         "bicgstab + rilu",
                                         "craig + rilu",
                                         "gcr(restart 10) + rilu",
                                         "gcr(truncate 10) + rilu"};
  std::vector<std::string> names = leading;
  names.insert(names.end(),
               {"gcr(restart 10, nest 10) + rilu", "cgnr + rilu", "minimal-residual + rilu",
                "steepest-descent + rilu", "richardson + ilu0", "jacobi", "gauss-seidel", "sor",
                "ssor", "banded-lu"});
  const GridSizes grid_sizes =
      setting.pick<GridSizes>({18, 22}, {25, 40, 64, 100}, {50, 100, 200, 300});
  for (const std::string problem : {"aquifer", "plume"}) {
    const auto sizes =
        setting.lab.profile_sizes(on_grids(problem, grid_sizes), methods_named(names));
    report.record(sizes);
    const Trials largest = by_time(sizes.back());
    const std::string& name = largest[0].system;
    report.results.push_back(name_the_fastest(largest));
    std::vector<Trials> few;
    for (const Trials& row : sizes) {
      few.push_back(among(row, leading));
      std::erase_if(few.back(), [](const Trial& t) { return t.status == TimingStatus::refused; });
    }
    report.show(time_bars(problem + "-time", "Time to solve " + name, largest));
    report.show(memory_bars(problem + "-memory", "Memory to solve " + name, largest),
                "In the order of the times.");
    for (const Against against : {Against::products, Against::seconds}) {
      const bool timed = against == Against::seconds;
      Trials quick = few.back();
      std::erase_if(quick, [](const Trial& t) { return t.method.solver == "craig"; });
      report.show(history_figure(problem + (timed ? "-history-time" : "-history-products"),
                                 "Krylov methods on " + name, histories_of(quick), against),
                  timed ? "" : "A step of BiCG or Bi-CGSTAB costs two products.");
    }
    show_growth(problem, few, report);
  }
  return report;
}

}  // namespace krylab::studies
