// Refines the aquifer until CG-SSOR and multigrid use up the budget. A solve near it is dear, so a
// ladder of cheap ones fixes the growth law, and the few dear ones are aimed by it.

#include <fmt/core.h>

#include <algorithm>

#include "common/output/numbers.hpp"
#include "plots/charts/charts.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

// The places among the methods of the two that are taken all the way.
constexpr std::size_t cg_ssor = 1;
constexpr std::size_t multigrid = 3;
constexpr int smallest_nx = 16;

bool goes_all_the_way(std::size_t k) {
  return k == cg_ssor || k == multigrid;
}

class Search {
 public:
  explicit Search(const Setting& setting) : lab_(setting.lab) {
    if (!lab_.registry.preconditioners.contains("multigrid")) methods.pop_back();
    too_many.fill(HUGE_VAL);
    constexpr double bytes_per_cell = 2.25 * bytes_per_unknown;  // with room for a tuned copy
    const double most = std::min<double>(0.8 * setting.memory_bytes / bytes_per_cell, max_unknowns);
    largest_nx_ = std::max(smallest_nx, static_cast<int>(std::sqrt(most)));
  }

  /// Doubles the cells, and takes each method as far as a third of the budget should last.
  void double_the_cells() {
    for (double nx = smallest_nx; nx <= largest_nx_; nx *= std::sqrt(2.0)) {
      std::vector<std::size_t> runners;
      for (std::size_t k = 0; k < methods.size(); ++k) {
        if (stopped_[k] || expected(k, nx * nx) > lab_.budget_seconds / 3) continue;
        runners.push_back(k);
      }
      if (runners.empty()) return;
      run(static_cast<int>(std::lround(nx)), runners);
    }
  }

  /// Closes in on the budget from both sides.
  void aim(std::size_t k) {
    constexpr int most_solves = 5;
    constexpr double close_enough = 1.25;
    for (int solves = 0; solves < most_solves && !times[k].x.empty() && !has_failed_[k]; ++solves) {
      const double solved = times[k].x.back();
      if (too_many[k] <= close_enough * solved || hit_memory_limit(k)) return;
      const double budget = lab_.budget_seconds;
      const double target = (times[k].y.back() < 0.8 * budget ? 0.92 : 1.12) * budget;
      double cells = law(k).reaches(target);
      if (cells >= too_many[k] / 1.1) cells = std::sqrt(solved * too_many[k]);
      const double nx = std::max(std::sqrt(cells), std::sqrt(solved) + 1);
      run(static_cast<int>(std::lround(std::min<double>(nx, largest_nx_))), {k});
    }
  }

  /// The fitted slope, through the largest solve. Needs one solve.
  PowerLaw law(std::size_t k) const {
    const double exponent =
        std::clamp(fit_power_law(times[k]).value_or(PowerLaw{1, 2}).exponent, 1.0, 2.5);
    return {times[k].y.back() / std::pow(times[k].x.back(), exponent), exponent};
  }

  double most_cells() const { return static_cast<double>(largest_nx_) * largest_nx_; }
  bool hit_memory_limit(std::size_t k) const {
    return !times[k].x.empty() && times[k].x.back() >= most_cells();
  }

  std::vector<Method> methods = methods_named({"cg", "cg + ssor", "ssor", "cg + multigrid"});
  std::array<Series, 4> times;  ///< Of each method's verified solves, by increasing size.
  std::vector<Trials> rows;
  std::array<double, 4> too_many{};  ///< The fewest cells on which each ran out of time.

 private:
  double expected(std::size_t k, double cells) const {
    return times[k].x.empty() ? 0 : law(k)(cells);
  }

  void run(int nx, const std::vector<std::size_t>& runners) {
    const double cells = static_cast<double>(nx) * nx;
    const System system = lab_.problem(format("aquifer:{0}x{0}", nx));
    std::vector<Method> chosen;
    Lab lab = lab_;
    for (const std::size_t k : runners) {
      chosen.push_back(methods[k]);
      if (goes_all_the_way(k) && expected(k, cells) > lab.budget_seconds / 20) lab.repetitions = 1;
    }
    if (lab.budget_seconds > 10) lab.repetitions = std::min<std::size_t>(lab.repetitions, 3);
    rows.push_back(lab.time(system, chosen));
    for (std::size_t place = 0; place < runners.size(); ++place) {
      const std::size_t k = runners[place];
      const Trial& trial = rows.back()[place];
      stopped_[k] = !trial.verified();
      if (trial.verified()) {
        times[k].add(cells, trial.median());
      } else if (trial.status == TimingStatus::over_budget) {
        too_many[k] = std::min(too_many[k], cells);
      } else {
        has_failed_[k] = true;
      }
    }
  }

  const Lab& lab_;
  int largest_nx_;
  std::array<bool, 4> stopped_{};
  std::array<bool, 4> has_failed_{};
};

std::string two_digits(double value) {
  const double unit = std::pow(10.0, std::floor(std::log10(value)) - 1);
  return readable(unit * std::round(value / unit));
}

std::string measured_answer(const Search& search, std::size_t k, const char* name, double budget) {
  const Series& solved = search.times[k];
  if (solved.x.empty()) {
    return format("{} did not solve the smallest grid: {}.", name,
                  to_string(search.rows[0][k].status));
  }
  const std::string answer =
      format("Measured: within {0}, {4} solves {1} cells ({2:.0f} × {2:.0f}), in {3}.",
             readable_seconds(budget), readable(solved.x.back()), std::sqrt(solved.x.back()),
             readable_seconds(solved.y.back()), name);
  if (std::isfinite(search.too_many[k])) {
    return answer + format(" On {} cells it ran out of time.", readable(search.too_many[k]));
  }
  return answer +
         (search.hit_memory_limit(k)
              ? " A larger grid might not fit in memory, so the search stopped there."
              : " The search ended before a solve ran out of time, so this is a lower bound.");
}

}  // namespace

StudyReport three_minutes(const Setting& setting) {
  constexpr double three_minutes_in_seconds = 180;
  const double budget = setting.lab.budget_seconds;
  Search search(setting);
  search.double_the_cells();
  search.aim(cg_ssor);
  search.aim(multigrid);

  StudyReport report;
  report.record(search.rows);
  report.results = {measured_answer(search, cg_ssor, "CG-SSOR", budget)};
  // A student may not have written multigrid yet.
  if (!search.times[multigrid].x.empty())
    report.results.push_back(measured_answer(search, multigrid, "CG with multigrid", budget));
  report.method = {
      "The aquifer is solved on square grids from 0 to ‖b − Ax‖ ≤ 10⁻⁸·‖b‖, with ω = 1.5. Assembly "
      "is not timed. The cells double for as long as a method is expected to need under a third of "
      "the budget. Then up to five grids each for CG-SSOR and multigrid are aimed at the budget, "
      "until one that is solved in time and one that is not are within 25 % of each other, or "
      "memory is the limit.",
      "Slopes are fitted to the largest four grids solved. Theory gives 1.5 for the time of CG and "
      "of CG-SSOR with a fixed ω, 2 for SSOR and 1 for multigrid; falling out of the cache adds to "
      "that. An extrapolation continues the fitted slope from the largest solve.",
      how_measured(setting.lab)};
  std::vector<TimingsAtSize> sizes = timings_of(search.rows);
  std::sort(sizes.begin(), sizes.end(),
            [](const auto& a, const auto& b) { return a.unknowns < b.unknowns; });
  Figure time = scaling_figure("time", "How many cells in " + readable_seconds(budget) + "?", sizes,
                               Cost::seconds);
  // A solve that was cut short has no count to show.
  Figure iterations = scaling_figure("iterations", "Iterations as the aquifer is refined", sizes,
                                     Cost::iterations, Unfinished::left_out);
  time.x.label = iterations.x.label = "cells";
  DataTable table{"cells",
                  "Cells by method",
                  {"method", "largest solved", "its time (s)", "slope",
                   "extrapolated to the budget", "extrapolated to 180 s"}};
  double widest = sizes.back().unknowns;
  for (std::size_t k = 0; k < search.methods.size(); ++k) {
    const Series& solved = search.times[k];
    const std::string label = describe(search.methods[k]);
    if (solved.x.size() < 2) continue;
    const PowerLaw law = search.law(k);
    const bool is_bracketed = goes_all_the_way(k) && std::isfinite(search.too_many[k]);
    const double in_budget = law.reaches(budget);
    const double in_three = law.reaches(three_minutes_in_seconds);
    table.rows.push_back({label, solved.x.back(), solved.y.back(), law.exponent,
                          std::round(in_budget), std::round(in_three)});
    std::string guess = is_bracketed ? ""
                                     : format("about {} cells in {}", two_digits(in_budget),
                                              readable_seconds(budget));
    if (budget < three_minutes_in_seconds) {
      guess += format("{}about {} cells in three minutes", guess.empty() ? "" : ", and ",
                      two_digits(in_three));
    }
    if (!guess.empty()) {
      if (std::max(in_budget, in_three) > search.most_cells()) guess += ", if memory allowed";
      report.results.push_back(
          format("Extrapolated with slope {:.2f}: {} would solve {}.", law.exponent, label, guess));
    }
    if (is_bracketed) continue;
    time.series.push_back({.x = {solved.x.back(), in_budget},
                           .y = {solved.y.back(), budget},
                           .mark = Mark::extrapolated,
                           .like = label});
    widest = std::max(widest, in_budget);
  }
  time.series.push_back({.label = "extrapolated", .mark = Mark::extrapolated});
  time.series.push_back(guide("the budget", {sizes[0].unknowns, budget}, {widest, budget}));
  report.tables = {table};
  report.show(time, "A cross is a solve that ran out of time. Dotted lines are extrapolated.");
  report.show(iterations,
              "Theory gives slope 0.5 for CG and CG-SSOR, 1 for SSOR and 0 for multigrid. Small "
              "grids are irregular, because the openings in the wall snap to nodes.");
  return report;
}

}  // namespace krylab::studies
