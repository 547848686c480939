// The studies that set methods against one another: preconditioning, methods, starts and direct.

#include <fmt/core.h>

#include <algorithm>

#include "common/random.hpp"
#include "plots/gnuplot/line_styles.hpp"
#include "plots/studies/studies.hpp"

namespace krylab::studies {
namespace {

using fmt::format;
using Sides = std::vector<int>;

constexpr const char* both_problems =
    "The aquifer gives a symmetric positive definite matrix, and the plume a nonsymmetric one. "
    "Every solve starts from 0 and ends at ‖b − Ax‖ ≤ 10⁻⁸·‖b‖. RILU has ω = 0.95.";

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

/// The figures PROBLEM-iterations-by-size and PROBLEM-time-by-size.
void show_growth(const std::string& problem, const std::vector<Trials>& sizes,
                 StudyReport& report) {
  const std::string refined = " as the " + problem + " is refined";
  report.show(scaling_figure(problem + "-iterations-by-size", "Iterations" + refined,
                             timings_of(sizes), Cost::iterations));
  report.show(scaling_figure(problem + "-time-by-size", "Time" + refined, timings_of(sizes),
                             Cost::seconds));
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

StudyReport preconditioning(const Setting& setting) {
  StudyReport report;
  report.method = {
      "Full GCR runs with no preconditioner, with the diagonal, with RILU applied in each step "
      "(implicit), and on the system that RILU transforms from both sides (explicit), where "
      "Eisenstat's trick saves the product with A.",
      both_problems, how_measured(setting.lab)};
  const auto gcrs = methods_named({"gcr", "gcr + jacobi", "gcr + rilu", "gcr + rilu, eisenstat"});
  for (const std::string problem : {"aquifer", "plume"}) {
    const int side = problem == "aquifer" ? setting.pick(20, 50, 100) : setting.pick(24, 100, 200);
    const System system = setting.lab.problem(on_grid(problem, side));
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
  const Sides sides = setting.pick<Sides>({18, 22}, {25, 40, 64, 100}, {50, 100, 200, 300});
  for (const std::string problem : {"aquifer", "plume"}) {
    const auto sizes = setting.lab.profile_sizes(on_grids(problem, sides), methods_named(names));
    report.record(sizes);
    const Trials largest = by_time(sizes.back());
    const std::string& name = largest[0].system;
    report.results.push_back(name_the_fastest(largest));
    std::vector<Trials> few;
    for (const Trials& row : sizes) {
      few.push_back(among(row, leading));
      std::erase_if(few.back(),
                    [](const Trial& t) { return t.status == Timing::TimingStatus::refused; });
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
    const Sides sides =
        symmetric ? setting.pick<Sides>({36, 48}, {50, 100, 200, 300}, {100, 200, 400, 800})
                  : setting.pick<Sides>({36, 48}, {50, 70, 100, 200}, {100, 140, 200, 300});
    const auto sizes = setting.lab.profile_sizes(
        on_grids(problem, sides),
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
  const Sides squares =
      setting.pick<Sides>({6, 18, 32}, {4, 8, 12, 18, 25, 35, 50, 70, 100, 140, 200},
                          {4, 8, 12, 18, 25, 35, 50, 70, 100, 140, 200, 280, 400});
  const Sides cubes = setting.pick<Sides>({3, 6, 8}, {2, 3, 4, 6, 8, 11, 14, 18, 22},
                                          {2, 3, 4, 6, 8, 11, 14, 18, 22, 28, 34});
  struct Family {
    std::string name;
    std::string words;
    std::vector<std::string> specs;
  };
  Family aquifer{"aquifer", "the aquifer"};
  Family square{"square", "Poisson in 2-D"};
  Family cube{"cube", "Poisson in 3-D"};
  for (const int side : squares) {
    constexpr int first_with_both_openings = 17;
    if (side >= first_with_both_openings) aquifer.specs.push_back(on_grid("aquifer", side));
    square.specs.push_back(format("poisson:{0}x{0}", side));
  }
  for (const int side : cubes) cube.specs.push_back(format("poisson:{0}x{0}x{0}", side));
  for (const Family& family : {square, cube, aquifer}) {
    const auto sizes = setting.lab.profile_sizes(
        family.specs, methods_named({"banded-lu", "cg", "cg + rilu"}), randomise_poisson);
    report.record(sizes);
    report.results.push_back(format("Against banded LU on {}, {}; {}.", family.words,
                                    crossover(sizes, 1), crossover(sizes, 2)));
    const std::string title = "Elimination against iteration: " + family.words;
    report.show(scaling_figure(family.name + "-time", title, timings_of(sizes), Cost::seconds));
    report.show(memory_against_size(family.name + "-memory", title, sizes));
  }
  return report;
}

}  // namespace krylab::studies
