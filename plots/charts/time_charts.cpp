#include "plots/charts/time_charts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "plots/charts/maps.hpp"

namespace krylab {
namespace {

Mark mark_for(const TimeRecord& record) {
  return record.times.size() <= 41 ? Mark::line_and_points : Mark::line;
}

Figure iterations_figure(const std::string& name, const SolvedStage& stage,
                         const TimeRecord& record) {
  const Series counts{describe(stage.method),
                      {record.times.begin() + 1, record.times.end()},
                      {record.iterations.begin() + 1, record.iterations.end()},
                      mark_for(record)};
  return {name,
          "Iterations of each step in " + stage.system.name,
          {"time (d)"},
          {"iterations", false, 0},
          {counts}};
}

Figure series_figure(const std::string& name, const SolvedStage& stage, const TimeRecord& record) {
  const bool is_transport = stage.is_transport();
  Figure figure{name,
                fmt::format("The {} at the observation points of {}",
                            is_transport ? "concentration" : "head", stage.system.name),
                {"time (d)"},
                {is_transport ? "concentration (g/m³)" : "hydraulic head (m)"}};
  for (std::size_t k = 0; k < record.observed.size(); ++k) {
    figure.series.push_back({stage.system.site->observations[k].name, record.times,
                             record.observed[k], mark_for(record)});
  }
  return figure;
}

/// A pumping test is read from this: the drawdown becomes a line whose slope gives k.
Figure drawdown_figure(const std::string& name, const SolvedStage& stage,
                       const TimeRecord& record) {
  Figure figure = series_figure(name, stage, record);
  figure.title = "Drawdown since t = 0 in " + stage.system.name;
  figure.x.logarithmic = true;
  figure.y.label = "drawdown (m)";
  for (Series& series : figure.series) {
    const double initial = series.y.front();
    for (double& head : series.y) head = initial - head;
    series.x.erase(series.x.begin());
    series.y.erase(series.y.begin());
  }
  return figure;
}

void turn_into_drawdown(std::vector<Figure>& frames) {
  const std::vector<double> initial = frames.front().raster.values;
  for (Figure& frame : frames) {
    std::vector<double>& values = frame.raster.values;
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = initial[k] - values[k];
    frame.raster.scale = {"drawdown (m)", true};
    frame.title.replace(0, frame.title.find(' '), "Drawdown");
  }
}

}  // namespace

std::string at_time(double time) {
  return fmt::format(" at t = {:.6g} d", time);
}

std::vector<Figure> time_figures(const std::string& prefix, const SolvedStage& stage) {
  if (!stage.record) return {};
  const TimeRecord& record = *stage.record;
  std::vector<Figure> figures;
  if (!is_direct(stage.method))
    figures.push_back(iterations_figure(prefix + "iterations", stage, record));
  if (record.observed.empty()) return figures;
  figures.push_back(series_figure(prefix + "series", stage, record));
  if (!stage.is_transport() && !stage.system.site->pumps.empty())
    figures.push_back(drawdown_figure(prefix + "drawdown", stage, record));
  return figures;
}

void Film::offer(std::size_t step, const System& system, const Vector& state) {
  constexpr std::size_t most_intervals = 25;
  const TimeSteps& steps = system.site->time->steps;
  if (step % ((steps.count - 1) / most_intervals + 1) != 0 && step != steps.count) return;
  is_pumped_ = system.kind == System::Kind::flow && !system.site->pumps.empty();
  frames_.push_back(equation_figure("frame", system, state, {.most_points = 161}));
  frames_.back().title += at_time(steps.time(step));
}

std::vector<Figure> Film::frames() const {
  std::vector<Figure> frames = frames_;
  if (frames.empty()) return frames;
  if (shows_drawdown()) turn_into_drawdown(frames);
  Axis scale = frames.back().raster.scale;
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const Figure& frame : frames) {
    const Raster& raster = frame.raster;
    const auto [least, most] = std::minmax_element(raster.values.begin(), raster.values.end());
    if (raster.scale.from) scale.label = raster.scale.label;  // it may say that it is clipped
    low = std::min(low, raster.scale.from.value_or(*least));
    high = std::max(high, *most);
  }
  scale.from = scale.logarithmic ? std::max(low, faintest_in_a_run * high) : low;
  scale.to = high;
  for (Figure& frame : frames) {
    frame.raster.scale = scale;
    if (scale.logarithmic) clear_faint_values(frame.raster);
  }
  return frames;
}

bool Film::shows_drawdown() const {
  if (!is_pumped_) return false;
  const std::vector<double>& initial = frames_.front().raster.values;
  double fall = 0;
  double rise = 0;
  for (const Figure& frame : frames_) {
    for (std::size_t k = 0; k < initial.size(); ++k) {
      fall = std::max(fall, initial[k] - frame.raster.values[k]);
      rise = std::max(rise, frame.raster.values[k] - initial[k]);
    }
  }
  return rise < faintest_in_a_run * fall;
}

}  // namespace krylab
