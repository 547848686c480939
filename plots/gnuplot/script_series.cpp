// The part of a script that draws lines, points and the symbols of a map.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/output/escaping.hpp"
#include "common/output/lines.hpp"
#include "plots/gnuplot/line_styles.hpp"
#include "plots/gnuplot/script.hpp"

namespace krylab::script {
namespace {

using fmt::format;

std::string series_csv(const Figure& figure) {
  bool has_spread = false;
  bool has_arrows = false;
  for (const Series& series : figure.series) {
    has_arrows = has_arrows || !series.dx.empty();
    has_spread = has_spread || has_arrows || !series.low.empty();
  }
  const auto field = [](const std::string& s) { return csv_field(abbreviated(s, whole_text)); };
  std::string csv = format("series,{},{}{}{},label\n", field(figure.x.label), field(figure.y.label),
                           has_spread ? ",low,high" : "", has_arrows ? ",dx,dy" : "");
  for (std::size_t k = 0; k < figure.series.size(); ++k) {
    const Series& s = figure.series[k];
    const std::string label = field(s.label.empty() ? s.like : s.label);
    for (std::size_t i = 0; i < s.x.size(); ++i) {
      csv += format("{},{},{},", k + 1, datum(s.x[i]), datum(s.y[i]));
      if (has_spread) csv += s.low.empty() ? ",," : datum(s.low[i]) + ',' + datum(s.high[i]) + ',';
      if (has_arrows) csv += s.dx.empty() ? ",," : datum(s.dx[i]) + ',' + datum(s.dy[i]) + ',';
      csv += label + '\n';
    }
  }
  return csv;
}

bool has_own_colour(Mark mark) {
  return mark == Mark::guide || mark >= Mark::arrows;
}

/// `guides` counts those so far, which tells them apart by their dashes.
std::string look_of(const Series& series, const LineStyle& style, double size, bool is_spy,
                    int& guides) {
  const std::string ink = format("lc rgb '{}'", style.colour);

  switch (series.mark) {
    case Mark::line: return format("lines {} lw 2.8 dt {}", ink, style.dash);
    case Mark::points:
      return is_spy ? format("points {} pt 5 ps dot*{:.3f}", ink, size)
                    : format("points {} pt {} ps dot*{}", ink, style.point, size);
    case Mark::line_and_points:
      return format("linespoints {} lw 2.5 dt {} pt {} ps dot*{}", ink, style.dash, style.point,
                    size);
    case Mark::guide:
      if (!series.like.empty()) return format("lines {} lw 1.3", ink);
      return format("lines lc rgb '#707780' lw 1.3 dt {}", 1 + guides++ % 5);
    case Mark::extrapolated:
      return format("lines {} lw 1.8 dt (2,6)", series.x.empty() ? "lc rgb '#707780'" : ink);
    case Mark::unfinished: return format("points {} pt 2 ps dot*1.5 lw 2.4", ink);
    case Mark::arrows:
      if (!series.like.empty())
        return format("vectors head filled size screen 0.016,22 fixed {} lw 2.5", ink);
      return "vectors head filled size screen 0.007,22 fixed lc rgb '#39424e' lw 1";
    case Mark::outline: return "lines lc rgb '#6b4413' lw 2 dt (10,6)";
    case Mark::river: return "lines lc rgb '#0050c8' lw 4";
    case Mark::opening: return "lines lc rgb '#000000' lw 6";
    case Mark::pumps: return "points lc rgb '#000000' pt 11 ps dot*2";
    case Mark::sources: return "points lc rgb '#000000' pt 6 ps dot*1.8 lw 2";
    case Mark::gauges: return "points lc rgb '#a01860' pt 13 ps dot*1.3";
    case Mark::crowd:
      return format("lines lc rgb '#{}' lw 1.1",
                    series.like.empty() ? "a0707780" : "70" + style.colour.substr(1));
    case Mark::band:
      return format("filledcurves fc rgb '{}' fs transparent solid 0.3 noborder", style.colour);
    case Mark::bold: return "lines lc rgb '#000000' lw 3.6";
  }
  return "lines";
}

/// Gives x and y the same unit, as far as that leaves a picture.
void make_true_to_shape(const Scale& x, const Scale& y, ScriptBuilder& builder) {
  const double ratio = std::clamp((y.to - y.from) / (x.to - x.from), 0.2, 2.5);
  builder.width = builder.size * std::min(640.0, 520 / ratio);
  builder.height = builder.width * ratio;
}

/// A sketch takes the room of the axes too. It is as wide as other figures, so that its letters
/// have their size on a page.
void leave_out_axes(ScriptBuilder& builder) {
  constexpr double gain = 1.2;
  builder.width *= gain;
  builder.height *= gain;
  builder.left = builder.right = (112 + 688 * builder.size - builder.width) / 2;
  builder.bottom = 12;
  builder.settings += "unset border; unset xtics; unset ytics; unset grid\n";
}

}  // namespace

void add_series(const Figure& figure, ScriptBuilder& builder) {
  builder.files.data = series_csv(figure);
  std::vector<double> xs;
  std::vector<double> ys;
  std::vector<std::string> owners;
  std::size_t most_dots = 0;
  for (const Series& s : figure.series) {
    if (s.mark == Mark::points || s.mark == Mark::line_and_points)
      most_dots = std::max(most_dots, s.x.size());
    for (std::size_t i = 0; i < s.x.size(); ++i) {
      if (!fits(figure.x, s.x[i]) || !fits(figure.y, s.y[i])) continue;
      xs.push_back(s.x[i]);
      ys.push_back(s.y[i]);
      if (!s.low.empty()) ys.insert(ys.end(), {s.low[i], s.high[i]});
    }
    if (!s.like.empty() || !has_own_colour(s.mark))
      owners.push_back(s.like.empty() ? s.label : s.like);
  }
  Axis x_axis = figure.x;
  Axis y_axis = figure.y;
  const Raster& raster = figure.raster;
  const bool is_map = !raster.values.empty();
  if (is_map) {
    x_axis = {x_axis.label, false, std::min(raster.x_first, raster.x_last),
              std::max(raster.x_first, raster.x_last)};
    y_axis = {y_axis.label, false, std::min(raster.y_first, raster.y_last),
              std::max(raster.y_first, raster.y_last)};
    xs = {raster.x_first, raster.x_last, 0.5};
    ys = {raster.y_first, raster.y_last, 0.5};
  }
  const Scale x = scale_for(x_axis, xs, is_map || figure.is_spy ? 6 : 8);
  Scale y = scale_for(y_axis, ys, is_map || figure.is_spy ? 6 : 8);
  if (is_map || figure.is_spy || figure.is_sketch) make_true_to_shape(x, y, builder);
  const double dot_size = figure.is_spy
                              ? std::clamp(0.085 * builder.width / (x.to - x.from), 0.14, 2.0)
                          : most_dots > 40 ? 0.75
                                           : 1.3;
  if (figure.is_spy) std::swap(y.from, y.to);
  std::size_t widest = 0;
  for (const Tick& tick : y.ticks) widest = std::max(widest, letters_in(tick.label));
  builder.left = std::max(builder.left, 48 + 9.5 * static_cast<double>(widest));
  builder.set_axis("x", x_axis, x);
  builder.set_axis("y", y_axis, y);
  if (is_map) add_raster(figure, builder);
  if (!is_map && !figure.is_spy) builder.settings += "set grid xtics ytics back ls 99\n";
  if (figure.is_sketch) leave_out_axes(builder);
  builder.settings += "of(series, value) = $1 == series ? value : NaN\n";

  const std::vector<LineStyle> styles = line_styles_for(owners);
  auto next_style = styles.begin();
  int guides = 0;
  for (std::size_t k = 0; k < figure.series.size(); ++k) {
    const Series& s = figure.series[k];
    const LineStyle style =
        !s.like.empty() || !has_own_colour(s.mark) ? *next_style++ : LineStyle();
    const std::string look = look_of(s, style, dot_size, figure.is_spy, guides);
    const std::string title =
        builder.titled(s.note.empty() || s.label.empty() ? s.label : s.label + ": " + s.note);
    const std::string rows = format("data skip 1 using 2:(of({}, $3))", k + 1);
    if (s.x.empty()) {
      builder.layers.push_back(format("keyentry with {} {}", look, title));
      continue;
    }
    if (s.mark == Mark::band) {
      builder.layers.push_back(
          format("data skip 1 using 2:(of({}, $4)):5 with {} {}", k + 1, look, title));
      continue;
    }
    if (!s.low.empty()) {
      builder.layers.push_back(
          format("{}:4:5 with yerrorbars lc rgb '{}' lw 1.2 pt 0 notitle", rows, style.colour));
    }
    builder.layers.push_back(
        format("{}{} with {} {}", rows, s.dx.empty() ? "" : ":6:7", look, title));
  }
  for (const Annotation& note : figure.annotations) {
    if (!fits(figure.x, note.x) || !fits(figure.y, note.y)) continue;
    builder.settings += format("set label {} at {},{} center front {}\n",
                               quote(abbreviated(note.text, 60)), note.x, note.y,
                               is_map             ? "boxed tc rgb '#6b4413'"
                               : figure.is_sketch ? ""
                                                  : "offset 0,0.9");
  }
  if (xs.empty()) builder.settings += "set label 'nothing to draw' at graph 0.5,0.5 center\n";
}

}  // namespace krylab::script
