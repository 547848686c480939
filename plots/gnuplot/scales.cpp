#include "plots/gnuplot/scales.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "common/output/numbers.hpp"

namespace krylab {
namespace {

std::string power_of_ten(int digit, int exponent, bool spelt_out) {
  if (spelt_out || exponent == 0 || exponent == 1)
    return readable(digit * std::pow(10.0, exponent));
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string label = digit == 1 ? "10" : fmt::format("{}·10", digit);
  for (const char c : std::to_string(exponent)) label += c == '-' ? "⁻" : raised[c - '0'];
  return label;
}

std::vector<Tick> logarithmic_ticks(double from, double to, int most) {
  const double decades = std::log10(to) - std::log10(from);
  const int stride = std::max(1, static_cast<int>(std::ceil(decades / (most + 1))));
  const bool spelt_out = from > 5e-4 && to < 5e5;
  std::vector<Tick> ticks;
  for (int e = static_cast<int>(std::floor(std::log10(from))); e <= std::log10(to) + 1e-9; ++e) {
    for (int digit = 1; digit <= (decades < 6 ? 9 : 1); ++digit) {
      const double at = digit * std::pow(10.0, e);
      if (at < from * (1 - 1e-9) || at > to * (1 + 1e-9)) continue;
      const bool labelled = digit == 1
                                ? e % stride == 0
                                : (decades < 1 && digit == 3) || (decades < 2.3 && 10 % digit == 0);
      ticks.push_back({at, labelled ? power_of_ten(digit, e, spelt_out) : ""});
    }
  }
  return ticks;
}

std::vector<Tick> linear_ticks(double from, double to, int most, bool whole) {
  const double least = to / most - from / most;
  const double unit = std::pow(10.0, std::floor(std::log10(least)));
  double step = 10 * unit;
  for (const int factor : {5, 2, 1}) {
    if (factor * unit >= least) step = factor * unit;
  }
  if (whole) step = std::max(step, 1.0);
  std::vector<Tick> ticks;
  for (int k = 0; k <= most + 1; ++k) {
    const double at = (std::ceil(from / step - 1e-9) + k) * step + 0.0;
    if (!(at <= to + 1e-9 * step)) break;
    const std::string digits =
        step >= 1 && step < 1e6 ? readable(std::abs(at)) : fmt::format("{:.10g}", std::abs(at));
    ticks.push_back({at, (at < 0 ? "−" : "") + digits});
  }
  return ticks;
}

}  // namespace

bool fits(const Axis& axis, double value) {
  constexpr double limit = 1e290;  // leaves room for a margin
  return std::abs(value) < limit && (!axis.logarithmic || value > 1 / limit);
}

Scale scale_for(const Axis& axis, const std::vector<double>& values, int most) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  bool whole = true;
  for (const double value : values) {
    if (!fits(axis, value)) continue;
    low = std::min(low, value);
    high = std::max(high, value);
    whole = whole && value == std::floor(value);
  }
  if (low > high) low = high = 1;
  if (!axis.logarithmic && low > 0 && low < high / 3) low = 0;
  const auto to_paper = [&](double v) { return axis.logarithmic ? std::log10(v) : v; };
  const auto from_paper = [&](double v) { return axis.logarithmic ? std::pow(10.0, v) : v; };
  const double extent = to_paper(high) - to_paper(low);
  const double size = axis.logarithmic ? 1 : std::abs(high);
  const double margin = extent > 1e-9 * size ? 0.04 * extent : size > 0 ? size / 2 : 1;
  const Scale around{low == 0 ? 0 : from_paper(to_paper(low) - margin),
                     from_paper(to_paper(high) + margin)};
  Scale scale{axis.from.value_or(around.from), axis.to.value_or(around.to)};
  if (!(scale.from < scale.to) || (axis.logarithmic && scale.from <= 0)) scale = around;
  scale.ticks = axis.logarithmic && scale.to > 2.5 * scale.from
                    ? logarithmic_ticks(scale.from, scale.to, most)
                    : linear_ticks(scale.from, scale.to, most, whole && extent >= 1);
  return scale;
}

}  // namespace krylab
