// GCR without a preconditioner, and with diagonal, implicit and explicit ones.

#include <fmt/core.h>

#include "plots/charts/charts.hpp"
#include "plots/charts/trial_bars.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

}  // namespace

StudyReport preconditioning(const Setting& setting) {
  StudyReport report;
  report.method = {
      "Full GCR runs with no preconditioner, with the diagonal, with RILU applied in each step "
      "(implicit), and on the system that RILU transforms from both sides (explicit), where "
      "Eisenstat's trick saves the product with A.",
      both_problems, how_measured(setting.lab)};
  const auto gcrs = methods_named({"gcr", "gcr + jacobi", "gcr + rilu", "gcr + rilu, eisenstat"});
  for (const std::string problem : {"aquifer", "plume"}) {
    const int nx = problem == "aquifer" ? setting.pick(20, 50, 100) : setting.pick(24, 100, 200);
    const System system = setting.lab.problem(on_grid(problem, nx));
    const Trials trials = setting.lab.profile(system, gcrs);
    report.record(trials);
    report.results.push_back(
        format("Iterations on {}: {} without a preconditioner, {} with the diagonal, {} with "
               "implicit RILU and {} with explicit RILU.",
               system.name, count_of(trials[0]), count_of(trials[1]), count_of(trials[2]),
               count_of(trials[3])));
    report.results.push_back(name_the_fastest(trials));
    report.show(history_figure(problem + "-history", "Preconditioning GCR on " + system.name,
                               histories_of(trials), Against::iterations),
                "The explicit form shows the residual of the transformed system.");
    report.show(time_bars(problem + "-time", "Time to solve " + system.name, trials),
                "Full GCR's work grows as the square of the iteration count.");
  }
  return report;
}

}  // namespace krylab::studies
