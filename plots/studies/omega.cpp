// The iterations of SOR, SSOR and RILU against ω.

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "common/output/numbers.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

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
  const int nx = setting.pick(12, 48, 128);
  const System system = setting.lab.problem(format("poisson:{0}x{0}", nx));
  const double angle = std::numbers::pi / (nx + 1);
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

}  // namespace krylab::studies
