#include "plots/gnuplot/line_styles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace krylab {
namespace {

// Okabe and Ito's palette without its yellow and with grey for black, and three of Tol's muted
// colours.
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#4d4d4d",
                             "#332288", "#56b4e9", "#882255", "#999933", "#e69f00"};
constexpr std::array dashes{"solid", "(12,6)", "(14,5,2,5)", "(5,5)", "(22,6)", "(10,4,2,4,2,4)"};
constexpr std::array points{7, 5, 9, 13, 11, 6, 4, 8, 12, 10};

/// Each part of a method's name moves its colour and its dash along their lists. So methods that
/// differ in one part, as those of a comparison do, differ in colour. The numbers are such that
/// the methods which the course sets side by side all do.
struct Shift {
  std::string_view part;
  std::size_t colour;
  std::size_t dash;
};

constexpr Shift solver_shifts[] = {
    {"cg", 0, 0},           {"gcr", 2, 5},    {"bicgstab", 6, 1},         {"bicg", 9, 2},
    {"cr", 3, 0},           {"craig", 8, 4},  {"minimal-residual", 1, 4}, {"cgnr", 4, 5},
    {"banded-lu", 8, 1},    {"ssor", 2, 2},   {"steepest-descent", 5, 3}, {"sor", 7, 1},
    {"gauss-seidel", 6, 5}, {"jacobi", 9, 4}, {"richardson", 4, 1},       {"pcg", 0, 0}};

constexpr Shift other_shifts[] = {{"+ ssor", 1, 2},
                                  {"+ rilu", 2, 4},
                                  {"+ jacobi", 6, 3},
                                  {"+ ic0", 7, 5},
                                  {"+ milu", 5, 1},
                                  {"+ multigrid", 3, 2},
                                  {"+ ilu0", 8, 3},
                                  {"+ sor", 8, 5},
                                  {"+ gauss-seidel", 2, 1},
                                  {", eisenstat", 2, 3},
                                  {", left", 7, 4},
                                  {", right", 3, 5},
                                  {", two-sided", 9, 1},
                                  {"restart ", 3, 1},
                                  {"truncate ", 2, 5},
                                  {"nest ", 5, 2},
                                  {"start sources", 1, 2},
                                  {"start uniform", 2, 3},
                                  {"start exponential", 3, 4},
                                  {"start reversed", 5, 5},
                                  {"start two-grid", 8, 1}};

const Shift* solver_of(const std::string& label) {
  const std::string first = label.substr(0, label.find_first_of(" (,"));
  for (const Shift& shift : solver_shifts) {
    if (first == shift.part) return &shift;
  }
  return nullptr;
}

LineStyle style_at(std::size_t colour, std::size_t dash) {
  return {colours[colour % colours.size()], dashes[dash % dashes.size()],
          points[colour % points.size()]};
}

LineStyle style_of_method(const std::string& label) {
  Shift sum = *solver_of(label);
  for (const Shift& shift : other_shifts) {
    if (label.find(shift.part) == std::string::npos) continue;
    sum.colour += shift.colour;
    sum.dash += shift.dash;
  }
  return style_at(sum.colour, sum.dash);
}

/// The first of the colours that are least in use.
LineStyle spare_style(const std::vector<LineStyle>& taken) {
  std::array<std::size_t, colours.size()> uses{};
  for (const LineStyle& style : taken) {
    for (std::size_t k = 0; k < colours.size(); ++k) uses[k] += style.colour == colours[k] ? 1 : 0;
  }
  const std::size_t least = std::min_element(uses.begin(), uses.end()) - uses.begin();
  return style_at(least, least + uses[least]);
}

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
      const bool labelled =
          digit == 1 ? e % stride == 0 : decades < 1 || (decades < 2.3 && 10 % digit == 0);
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

bool names_method(const std::string& label) {
  return solver_of(label) != nullptr;
}

std::vector<LineStyle> line_styles_for(const std::vector<std::string>& labels) {
  std::vector<LineStyle> styles(labels.size());
  const auto first = [&](std::size_t k) -> std::size_t {
    return std::find(labels.begin(), labels.end(), labels[k]) - labels.begin();
  };
  for (std::size_t k = 0; k < labels.size(); ++k) {
    if (!names_method(labels[k])) continue;
    const LineStyle style = style_of_method(labels[k]);
    if (std::find(styles.begin(), styles.end(), style) == styles.end()) styles[k] = style;
  }
  for (std::size_t k = 0; k < labels.size(); ++k) {
    if (styles[k].colour.empty() && first(k) == k) styles[k] = spare_style(styles);
  }
  for (std::size_t k = 0; k < labels.size(); ++k) styles[k] = styles[first(k)];
  return styles;
}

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

std::string readable(double value) {
  if (value < 0) return "−" + readable(-value);
  if (!(value >= 999.5 && value < 1e12)) return fmt::format("{:.3g}", value);
  std::string digits = fmt::format("{:.0f}", value);
  if (digits.size() <= 4) return digits;
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string readable_seconds(double seconds) {
  if (seconds < 1e-3) return readable(seconds * 1e6) + " µs";
  return seconds < 1 ? readable(seconds * 1e3) + " ms" : readable(seconds) + " s";
}

}  // namespace krylab
