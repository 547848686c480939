#include "plots/charts/trial_bars.hpp"

#include "plots/charts/charts.hpp"

namespace krylab {
namespace {

Figure bars_of(const std::string& name, const std::string& title, const std::string& quantity,
               const Trials& trials, double (*value)(const Trial&)) {
  std::vector<Bar> bars;
  for (const Trial& trial : trials) {
    bars.push_back({trial.label, value(trial)});
    if (trial.is_inaccurate()) bars.back().note = "inaccurate";
    if (!std::isnan(bars.back().value)) continue;
    bars.back().note = trial.verified() ? "not measured" : to_string(trial.status);
  }
  return bar_figure(name, title, quantity, bars);
}

}  // namespace

Figure iteration_bars(const std::string& name, const std::string& title, const Trials& trials) {
  return bars_of(name, title, "iterations", trials, [](const Trial& t) { return t.iterations(); });
}

Figure time_bars(const std::string& name, const std::string& title, const Trials& trials) {
  std::vector<Bar> bars;
  for (const Trial& trial : trials) {
    bars.push_back(time_bar(trial, 1e-3));
    if (trial.is_inaccurate()) bars.back().note = "inaccurate";
  }
  return bar_figure(name, title, "time, set-up included (ms)", bars);
}

Figure memory_bars(const std::string& name, const std::string& title, const Trials& trials) {
  return bars_of(name, title, "peak memory beyond A and b (MB)", trials,
                 [](const Trial& t) { return t.bytes / 1e6; });
}

}  // namespace krylab
