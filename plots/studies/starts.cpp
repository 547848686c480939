// What a better start vector gains, beside what a better preconditioner does.

#include <fmt/core.h>

#include "common/output/numbers.hpp"
#include "plots/charts/charts.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

void start_rules(const Setting& setting, StudyReport& report) {
  const System system = setting.lab.problem(on_grid("aquifer", setting.pick(30, 200, 500)));
  std::vector<Bar> bars;
  for (const char* start : {"zero", "sources", "uniform", "exponential", "reversed-exponential"}) {
    Method method = methods_named({"cg + rilu"})[0];
    method.start = start;
    const Trial strict = setting.lab.solve_once(system, method);
    method.options.stop = StopRule::initial;
    const Trial loose = setting.lab.solve_once(system, method);
    report.record(Trials{strict, loose});
    for (const Trial* trial : {&strict, &loose}) {
      const std::string rule = trial == &strict ? "‖b‖" : "‖r₀‖";
      bars.push_back({.label = format("{}, against {}", start, rule),
                      .value = trial->iterations(),
                      .note = trial->verified() ? format("residual {:.0e}", trial->worst_residual)
                                                : to_string(trial->status),
                      .like = rule});
    }
    if (method.start == "zero") {
      report.results.push_back(format("From zero, CG with RILU on {} gives {}.", system.name,
                                      iterations_in_words(strict)));
    } else if (method.start == "uniform" && strict.verified() && loose.verified()) {
      report.results.push_back(format(
          "From a uniform random start it takes {} when the tolerance is relative to ‖r₀‖, but "
          "‖r₀‖ is {} times ‖b‖ and the answer that much rougher. At equal accuracy it takes {}.",
          iterations_in_words(loose), readable(loose.result.residuals[0] / norm(system.b)),
          readable(strict.iterations())));
    }
  }
  report.show(bar_figure("stopping-rules", "Start vectors under two stopping rules, " + system.name,
                         "iterations of cg + rilu", bars),
              "Beside each count stands ‖b − Ax‖/‖b‖ at the end.");
}

}  // namespace

StudyReport starts(const Setting& setting) {
  StudyReport report;
  report.method = {
      "Each start vector is tried with a tolerance of 10⁻⁸ relative to ‖b‖ and relative to ‖r₀‖. "
      "The random ones are a single draw. The two-grid start solves on a grid of half the "
      "resolution and interpolates; its time includes assembling and solving there (for the "
      "plume, the coarse flow too), and its "
      "iteration count does not. Multigrid is one V-cycle as the preconditioner.",
      how_measured(setting.lab)};
  start_rules(setting, report);
  for (const std::string problem : {"aquifer", "plume"}) {
    const bool symmetric = problem == "aquifer";
    const std::string solver = symmetric ? "cg" : "bicgstab";
    const GridSizes grid_sizes =
        symmetric ? setting.pick<GridSizes>({36, 48}, {50, 100, 200, 300}, {100, 200, 400, 800})
                  : setting.pick<GridSizes>({36, 48}, {50, 70, 100, 200}, {100, 140, 200, 300});
    const auto sizes = setting.lab.profile_sizes(
        on_grids(problem, grid_sizes),
        methods_named(
            {solver + " + rilu", solver + " + rilu, start two-grid", solver + " + multigrid"}));
    report.record(sizes);
    const Trials& last = sizes.back();
    for (std::size_t k = 1; k < last.size(); ++k) {
      if (!last[0].verified() || !last[k].verified()) continue;
      report.results.push_back(format("On {}, {} takes {} instead of {}, in {:.2f} times the time.",
                                      last[0].system,
                                      k == 1 ? "the two-grid start" : "multigrid in place of RILU",
                                      iterations_in_words(last[k]), readable(last[0].iterations()),
                                      last[k].median() / last[0].median()));
    }
    if (symmetric) {
      report.show(
          history_figure("history",
                         "A better start against a better preconditioner, " + last[0].system,
                         histories_of(last), Against::iterations),
          "A start shifts the curve. A preconditioner changes its slope.");
    }
    show_growth(problem, sizes, report);
  }
  return report;
}

}  // namespace krylab::studies
