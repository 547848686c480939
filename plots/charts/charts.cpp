#include "plots/charts/charts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/figure_data.hpp"

namespace krylab {
namespace {

using fmt::format;

/// A long history keeps the lowest and the highest residual of each stretch, and so its outline.
std::vector<std::size_t> steps_to_draw(const std::vector<double>& residuals) {
  constexpr std::size_t stretches = 300;

  std::vector<std::size_t> steps;
  for (std::size_t first = 0, length = 0; first < residuals.size(); first += length) {
    // Short at first, for a logarithmic axis.
    length = std::min(first / 16, residuals.size() / stretches) + 1;
    const double* all = residuals.data();
    const auto ends =
        std::minmax_element(all + first, all + std::min(first + length, residuals.size()));
    steps.push_back(std::min(ends.first, ends.second) - all);
    steps.push_back(std::max(ends.first, ends.second) - all);
  }
  if (!steps.empty()) {
    steps.insert(steps.begin(), 0);
    steps.push_back(residuals.size() - 1);
  }
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  return steps;
}

double position(const ResidualHistory& history, std::size_t step, Against against) {
  const auto k = static_cast<double>(step);
  if (against == Against::iterations) return k;
  if (against == Against::products) return k * history.products_per_iteration;
  if (history.seconds.size() == history.residuals.size()) return history.seconds[step];
  if (history.seconds.empty()) return NAN;
  return history.seconds.back() * k / static_cast<double>(history.residuals.size() - 1);
}

/// The line of one label and, after it, its crosses.
void add_scaling(Figure& figure, const std::string& label, const std::vector<TimingsAtSize>& sizes,
                 Cost cost, Unfinished unfinished) {
  Series line{.label = label, .mark = Mark::line_and_points};
  Series crosses{.mark = Mark::unfinished, .like = label};
  std::string trouble;
  for (const TimingsAtSize& size : sizes) {
    for (const Timing& timing : size.timings) {
      if (timing.label != label) continue;
      const auto iterations = static_cast<double>(timing.result.iterations);
      if (timing.verified()) {
        line.add(size.unknowns, cost == Cost::seconds ? timing.median() : iterations);
        if (cost != Cost::seconds) continue;
        line.low.push_back(timing.minimum());
        line.high.push_back(timing.maximum());
      } else if (!timing.seconds.empty() && timing.status != TimingStatus::wrong) {
        if (unfinished == Unfinished::left_out) continue;
        crosses.add(size.unknowns, cost == Cost::seconds ? timing.seconds.back() : iterations);
        trouble = format("× {}", to_string(timing.status));
      } else if (crosses.x.empty()) {
        trouble = to_string(timing.status);
      }
    }
  }
  if (const auto law = fit_power_law(line)) line.note = format("slope {:.2f}", law->exponent);
  line.note += (line.note.empty() || trouble.empty() ? "" : ", ") + trouble;
  figure.series.push_back(line);
  if (!crosses.x.empty()) figure.series.push_back(crosses);
}

}  // namespace

Figure history_figure(const std::string& name, const std::string& title,
                      const std::vector<ResidualHistory>& histories, Against against) {
  const char* cost = against == Against::iterations ? "iterations"
                     : against == Against::products ? "products with A"
                                                    : "time (s)";
  Figure figure{name, title, {cost}, {"relative residual", true}};
  std::vector<double> ends;
  for (const ResidualHistory& history : histories) {
    const double first = history.residuals.empty() ? 1 : history.residuals[0];
    const Series whole = residual_series(history.label, history.residuals,
                                         history.rhs_norm > 0 ? history.rhs_norm : first);
    Series series{.label = history.label, .note = history.note};
    for (const std::size_t step : steps_to_draw(history.residuals)) {
      series.add(position(history, step, against), whole.y[step]);
      constexpr double diverged = 1e6;
      if (series.y.back() > diverged) figure.y.to = diverged;
    }
    if (series.x.size() > 2 && series.x.back() > 0) ends.push_back(series.x.back());
    if (series.x.size() <= 2) series.mark = Mark::line_and_points;
    figure.series.push_back(std::move(series));
  }
  // On a linear axis one slow method would press all the others against the left edge.
  std::sort(ends.begin(), ends.end());
  if (!ends.empty() && ends.back() > 40 * ends.front()) {
    figure.x.logarithmic = true;
    figure.x.from = std::max(ends.front() / 30, against == Against::seconds ? 0.0 : 1.0);
  }
  return figure;
}

Figure scaling_figure(const std::string& name, const std::string& title,
                      const std::vector<TimingsAtSize>& sizes, Cost cost, Unfinished unfinished) {
  Figure figure{
      name, title, {"unknowns", true}, {cost == Cost::seconds ? "time (s)" : "iterations", true}};
  std::vector<std::string> labels;
  for (const TimingsAtSize& size : sizes) {
    for (const Timing& timing : size.timings) {
      if (std::find(labels.begin(), labels.end(), timing.label) != labels.end()) continue;
      labels.push_back(timing.label);
      add_scaling(figure, timing.label, sizes, cost, unfinished);
    }
  }
  return figure;
}

std::optional<PowerLaw> fit_power_law(const Series& series, std::size_t last) {
  std::vector<Point> logs;
  for (std::size_t k = series.x.size(); k-- > 0 && logs.size() < last;) {
    const Point point{std::log(series.x[k]), std::log(series.y[k])};
    if (std::isfinite(point.x) && std::isfinite(point.y)) logs.push_back(point);
  }
  const auto count = static_cast<double>(logs.size());
  Point mean{0, 0};
  for (const Point point : logs) mean = {mean.x + point.x / count, mean.y + point.y / count};
  double xx = 0;
  double xy = 0;
  for (const Point point : logs) {
    xx += (point.x - mean.x) * (point.x - mean.x);
    xy += (point.x - mean.x) * (point.y - mean.y);
  }
  if (xx < 1e-12) return std::nullopt;
  return PowerLaw{std::exp(mean.y - xy / xx * mean.x), xy / xx};
}

Figure bar_figure(const std::string& name, const std::string& title, const std::string& quantity,
                  std::vector<Bar> bars, std::vector<ReferenceLine> landmarks) {
  double least = HUGE_VAL;
  double most = 0;
  for (const Bar& bar : bars) {
    least = std::fmin(least, bar.value);
    most = std::fmax(most, bar.value);
  }
  return {.name = name,
          .title = title,
          .x = {quantity, least > 0 && most > 50 * least},
          .bars = std::move(bars),
          .landmarks = std::move(landmarks)};
}

Bar time_bar(const Timing& timing, double unit) {
  return {timing.label, timing.median() / unit, timing.minimum() / unit, timing.maximum() / unit,
          timing.verified() ? "" : to_string(timing.status)};
}

}  // namespace krylab
