// What restarting, truncating and nesting GCR cost and save.

#include <fmt/core.h>

#include "common/output/numbers.hpp"
#include "plots/charts/charts.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

struct Family {
  std::string limit;
  std::string label;
  Trials trials;
};

Figure against_limit(Figure figure, const std::vector<double>& limits,
                     const std::vector<Family>& families, const Trial& full,
                     double (*value)(const Trial&)) {
  figure.x = {"limit ℓ", true};
  for (const Family& family : families) {
    add_sweep(figure, family.label, limits, family.trials, value);
    figure.series.back().like = family.trials.front().label;
  }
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
