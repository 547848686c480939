// The studies that vary one parameter of a method: omega and gcr.

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "plots/gnuplot/line_styles.hpp"
#include "plots/studies/studies.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

/// Adds a line of one value of each trial against `at`. The legend tells what is missing from it.
void add_sweep(Figure& figure, const std::string& label, const std::vector<double>& at,
               const Trials& trials, double (*value)(const Trial&)) {
  Series line{.label = label, .mark = Mark::line_and_points};
  std::size_t missing = 0;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    line.add(at[k], value(trials[k]));
    if (trials[k].verified()) continue;
    line.note = format("{} of {} {}", ++missing, trials.size(), to_string(trials[k].status));
  }
  figure.series.push_back(line);
}

/// Draws the iterations against ω, and returns a phrase on the best.
std::string sweep_omega(const Setting& setting, const System& system, const std::string& name,
                        const std::string& label, const std::vector<double>& omegas, Figure& figure,
                        StudyReport& report) {
  Trials trials;
  Method method = methods_named({name})[0];
  std::size_t best = 0;
  for (const double value : omegas) {
    method.omega = value;
    trials.push_back(setting.lab.solve_once(system, method));
    if (trials.back().verified() && !(trials[best].iterations() <= trials.back().iterations())) {
      best = trials.size() - 1;
    }
  }
  report.record(trials);
  add_sweep(figure, label, omegas, trials, [](const Trial& t) { return t.iterations(); });
  if (!trials[best].verified()) return iterations_in_words(trials[best]);
  return format("{} at ω = {:g} and {} at its best, ω = {:g}", iterations_in_words(trials[0]),
                omegas[0], readable(trials[best].iterations()), omegas[best]);
}

void add_upright(Figure& figure, const std::string& label, double at) {
  double low = HUGE_VAL;
  double high = 0;
  for (const Series& series : figure.series) {
    for (const double y : series.y) {
      low = std::fmin(low, y);
      high = std::fmax(high, y);
    }
  }
  if (low < high)
    figure.series.push_back(guide(format("{}: {:.3f}", label, at), {at, low}, {at, high}));
}

void relaxation(const Setting& setting, StudyReport& report) {
  const int side = setting.pick(12, 48, 128);
  const System system = setting.lab.problem(format("poisson:{0}x{0}", side));
  const double angle = std::numbers::pi / (side + 1);
  const double for_sor = 2 / (1 + std::sin(angle));
  const double for_ssor = 2 / (1 + 2 * std::sin(angle / 2));
  std::vector<double> omegas;
  for (int hundredths = 100; hundredths < 200;) {
    omegas.push_back(hundredths / 100.0);
    hundredths += hundredths < 180 ? 5 : 1;
  }
  Figure figure{"relaxation", "SOR and SSOR on " + system.name, {"ω"}, {"iterations", true}};
  const auto sweep = [&](const std::string& name) {
    return sweep_omega(setting, system, name, name, omegas, figure, report);
  };
  report.results.push_back(format("SOR on {}: {}. Theory puts the optimum at {:.3f}.", system.name,
                                  sweep("sor"), for_sor));
  report.results.push_back(
      format("SSOR: {}. Young's estimate is {:.3f}.", sweep("ssor"), for_ssor));
  report.results.push_back(format("CG with SSOR: {}.", sweep("cg + ssor")));
  add_upright(figure, "SOR's optimum", for_sor);
  report.show(figure, "An iteration of SSOR is two sweeps.");
}

/// Rings the points at which a pivot is not positive, and returns the first such ω.
std::optional<double> ring_bad_pivots(const MethodRegistry& registry, const System& system,
                                      Figure& figure) {
  const Series line = figure.series.back();
  Series rings{.label = "a pivot is negative", .mark = Mark::sources};
  for (std::size_t k = 0; k < line.x.size(); ++k) {
    if (std::isnan(line.y[k])) continue;
    const Vector pivots =
        registry.preconditioners.at("rilu").pivots(system.A, {.omega = line.x[k]});
    if (*std::min_element(pivots.begin(), pivots.end()) <= 0) rings.add(line.x[k], line.y[k]);
  }
  if (rings.x.empty()) return std::nullopt;
  figure.series.push_back(rings);
  return rings.x[0];
}

struct Family {
  std::string limit;
  std::string label;
  Trials trials;
};

Figure against_limit(Figure figure, const std::vector<double>& limits,
                     const std::vector<Family>& families, const Trial& full,
                     double (*value)(const Trial&)) {
  figure.x = {"limit ℓ", true};
  for (const Family& family : families)
    add_sweep(figure, family.label, limits, family.trials, value);
  figure.series.push_back(
      guide("gcr + rilu", {limits.front(), value(full)}, {limits.back(), value(full)}, full.label));
  figure.series.back().note = full.verified() ? "no limit" : to_string(full.status);
  return figure;
}

void add_whiskers(Figure& figure, const std::vector<Family>& families) {
  for (std::size_t k = 0; k < families.size(); ++k) {
    for (const Trial& trial : families[k].trials) {
      figure.series[k].low.push_back(1e3 * trial.minimum());
      figure.series[k].high.push_back(1e3 * trial.maximum());
    }
  }
}

}  // namespace

StudyReport omega(const Setting& setting) {
  StudyReport report;
  report.method = {
      "Each point is one solve from 0 to ‖b − Ax‖ ≤ 10⁻⁸·‖b‖, checked by recomputing b − Ax. On "
      "Poisson's equation with mesh width h, SOR's optimum is 2/(1 + sin πh), and Young's estimate "
      "for SSOR is 2/(1 + 2 sin(πh/2)).",
      "RILU(ω) adds the share ω of the dropped fill to the diagonal: 0 is ILU(0) and 1 is the "
      "modified factorisation. No formula gives its optimum on the groundwater problems."};
  relaxation(setting, report);
  Figure figure{"rilu", "GCR with RILU(ω)", {"ω"}, {"iterations", false, 0}};
  const std::vector<double> omegas{0, 0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99, 1};
  for (const char* problem : {"aquifer", "plume"}) {
    const System system = setting.lab.problem(on_grid(problem, setting.pick(24, 100, 200)));
    std::string result =
        format("GCR with RILU on {}: {}.", system.name,
               sweep_omega(setting, system, "gcr + rilu", system.name, omegas, figure, report));
    if (const auto first = ring_bad_pivots(setting.lab.registry, system, figure)) {
      result += format(" Negative pivots first appear at ω = {:g}.", *first);
    }
    report.results.push_back(result);
  }
  report.show(figure);
  return report;
}

StudyReport gcr(const Setting& setting) {
  StudyReport report;
  report.method = {
      "GCR with RILU(0.95) stores two vectors in each step. Restarting empties the store every ℓ "
      "steps. Truncating keeps the newest ℓ directions. Nesting finds each direction by ℓ inner "
      "steps, and keeps all the outer ones. Every solve starts from 0 and ends at "
      "‖b − Ax‖ ≤ 10⁻⁸·‖b‖.",
      how_measured(setting.lab)};
  const auto limits =
      setting.pick<std::vector<double>>({2, 10}, {2, 3, 5, 10, 20, 50}, {2, 3, 5, 10, 20, 50, 100});
  for (const std::string problem : {"aquifer", "plume"}) {
    const System system = setting.lab.problem(on_grid(problem, setting.pick(24, 100, 200)));
    std::vector<Family> families{{"restart"}, {"truncate"}, {"nest"}};
    std::vector<std::string> names{"gcr + rilu"};
    for (Family& family : families) {
      family.label = format("gcr({} ℓ) + rilu", family.limit);
      for (const double l : limits) names.push_back(format("gcr({} {}) + rilu", family.limit, l));
    }
    const Trials all = setting.lab.profile(system, methods_named(names));
    report.record(all);
    const Trial& full = all[0];
    Trials at_ten{full};
    const Trial* fastest = &full;
    for (std::size_t k = 1; k < all.size(); ++k) {
      families[(k - 1) / limits.size()].trials.push_back(all[k]);
      if (limits[(k - 1) % limits.size()] == 10) at_ten.push_back(all[k]);
      if (all[k].verified() && !(fastest->median() <= all[k].median())) fastest = &all[k];
    }
    report.results.push_back(name_the_fastest(all));
    if (fastest != &full && full.bytes > 0 && fastest->bytes > 0) {
      report.results.back() +=
          format(" Full GCR takes {} in {}, and {} MB against the winner's {} MB.",
                 iterations_in_words(full), readable_seconds(full.median()),
                 readable(full.bytes / 1e6), readable(fastest->bytes / 1e6));
    }
    const auto chart = [&](const char* what, const char* title, const char* unit,
                           double (*value)(const Trial&)) {
      return against_limit({format("{}-{}", problem, what),
                            format("{} on {}", title, system.name),
                            {},
                            {unit, true}},
                           limits, families, full, value);
    };
    Figure time =
        chart("time", "GCR's time", "time (ms)", [](const Trial& t) { return 1e3 * t.median(); });
    add_whiskers(time, families);
    report.show(time);
    report.show(chart("memory", "GCR's memory", "peak memory beyond A and b (MB)",
                      [](const Trial& t) { return t.bytes / 1e6; }));
    report.show(chart("products", "GCR's products", "products with A",
                      [](const Trial& t) { return t.products(); }),
                "No variant can need fewer than full GCR, which minimises over the whole space.");
    report.show(history_figure(problem + "-history", "GCR with ℓ = 10 on " + system.name,
                               histories_of(at_ten), Against::products));
  }
  return report;
}

}  // namespace krylab::studies
