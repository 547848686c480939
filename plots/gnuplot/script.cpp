#include "plots/gnuplot/script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"

namespace krylab::script {
namespace {

using fmt::format;

constexpr double line_height = 22;
constexpr std::size_t whole_text = 10'000;

bool starts_letter(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

void require_drawable(const Figure& figure) {
  const auto refuse_if = [&](bool wrong, const std::string& cause) {
    if (wrong) throw std::invalid_argument(format("figure '{}': {}.", figure.name, cause));
  };
  refuse_if(figure.name.empty() || figure.name.find('/') != std::string::npos ||
                abbreviated(figure.name, whole_text) != figure.name,
            "its name must be a file name, without a slash or control characters");
  refuse_if(figure.raster.values.size() != figure.raster.nx * figure.raster.ny,
            "the raster needs nx·ny values");
  for (const Series& s : figure.series) {
    const std::size_t n = s.x.size();
    const std::size_t arrows = s.mark == Mark::arrows ? n : 0;
    refuse_if(s.y.size() != n || s.low.size() != s.high.size() ||
                  (!s.low.empty() && s.low.size() != n) || s.dx.size() != arrows ||
                  s.dy.size() != arrows,
              format("the columns of series '{}' differ in length", s.label));
  }
}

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
      return "vectors head filled size screen 0.007,22 fixed lc rgb '#39424e' lw 1";
    case Mark::outline: return "lines lc rgb '#6b4413' lw 2 dt (10,6)";
    case Mark::river: return "lines lc rgb '#0050c8' lw 4";
    case Mark::opening: return "lines lc rgb '#000000' lw 6";
    case Mark::pumps: return "points lc rgb '#000000' pt 11 ps dot*2";
    case Mark::sources: return "points lc rgb '#000000' pt 6 ps dot*1.8 lw 2";
  }
  return "lines";
}

/// Gives x and y the same unit, as far as that leaves a picture.
void make_true_to_shape(const Scale& x, const Scale& y, ScriptBuilder& script) {
  const double ratio = std::clamp((y.to - y.from) / (x.to - x.from), 0.2, 2.5);
  script.width = std::min(640.0, 520 / ratio);
  script.height = script.width * ratio;
}

void add_series(const Figure& figure, ScriptBuilder& script) {
  script.files.data = series_csv(figure);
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
  if (is_map || figure.is_spy) make_true_to_shape(x, y, script);
  const double dot_size = figure.is_spy
                              ? std::clamp(0.085 * script.width / (x.to - x.from), 0.14, 2.0)
                          : most_dots > 40 ? 0.75
                                           : 1.3;
  if (figure.is_spy) std::swap(y.from, y.to);
  std::size_t widest = 0;
  for (const Tick& tick : y.ticks) widest = std::max(widest, letters_in(tick.label));
  script.left = std::max(script.left, 48 + 9.5 * static_cast<double>(widest));
  script.set_axis("x", x_axis, x);
  script.set_axis("y", y_axis, y);
  if (is_map) add_raster(figure, script);
  if (!is_map && !figure.is_spy) script.settings += "set grid xtics ytics back ls 99\n";
  script.settings += "of(series, value) = $1 == series ? value : NaN\n";

  const std::vector<LineStyle> styles = line_styles_for(owners);
  auto next_style = styles.begin();
  int guides = 0;
  for (std::size_t k = 0; k < figure.series.size(); ++k) {
    const Series& s = figure.series[k];
    const LineStyle style =
        !s.like.empty() || !has_own_colour(s.mark) ? *next_style++ : LineStyle();
    const std::string look = look_of(s, style, dot_size, figure.is_spy, guides);
    const std::string title =
        script.titled(s.note.empty() || s.label.empty() ? s.label : s.label + ": " + s.note);
    const std::string rows = format("data skip 1 using 2:(of({}, $3))", k + 1);
    if (s.x.empty()) {
      script.layers.push_back(format("keyentry with {} {}", look, title));
      continue;
    }
    if (!s.low.empty()) {
      script.layers.push_back(
          format("{}:4:5 with yerrorbars lc rgb '{}' lw 1.2 pt 0 notitle", rows, style.colour));
    }
    script.layers.push_back(
        format("{}{} with {} {}", rows, s.dx.empty() ? "" : ":6:7", look, title));
  }
  for (const Annotation& note : figure.annotations) {
    if (!fits(figure.x, note.x) || !fits(figure.y, note.y)) continue;
    script.settings +=
        format("set label {} at {},{} center front {}\n", quote(abbreviated(note.text, 60)), note.x,
               note.y, is_map ? "boxed tc rgb '#6b4413'" : "offset 0,0.9");
  }
  if (xs.empty()) script.settings += "set label 'nothing to draw' at graph 0.5,0.5 center\n";
}

/// Breaks at spaces into lines of at most about `most` letters.
std::vector<std::string> wrapped(const std::string& text, std::size_t most) {
  std::vector<std::string> lines;
  for (const std::string& word : split(abbreviated(text, 3 * most), ' ')) {
    if (lines.empty() || letters_in(lines.back()) + letters_in(word) >= most) {
      lines.push_back(abbreviated(word, most));
    } else {
      lines.back() += ' ' + word;
    }
  }
  return lines;
}

/// Puts the title above the axes and the legend below, where it can hide nothing.
std::string commands_of(const Figure& figure, const ScriptBuilder& script) {
  std::size_t longest = 0;
  for (const std::string& entry : script.legend) longest = std::max(longest, letters_in(entry));
  const double entry_width = 86 + letter_width * static_cast<double>(longest);
  const double width = std::max(script.left + script.width + script.right, entry_width + 20);
  const auto columns = static_cast<std::size_t>((width - 20) / entry_width);
  const std::size_t rows = (script.legend.size() + columns - 1) / std::max<std::size_t>(columns, 1);
  const double legend = rows == 0 ? 0 : 8 + line_height * static_cast<double>(rows);
  const std::vector<std::string> title =
      wrapped(figure.title, static_cast<std::size_t>(width / 10));
  const double top = script.top + 12 + line_height * static_cast<double>(title.size());
  const double height = top + script.height + script.bottom + legend;

  std::string out = "# Run gnuplot on this file, in its folder, to draw the figure again.\n";
  out += format("name = {}\ndata = name.'.csv'\n", quote("./" + figure.name));
  out += format("width = {:.0f}.0; height = {:.0f}.0\n\n", width, height);
  out +=
      "set encoding utf8\n"
      "set terminal svg size width,height dynamic noenhanced font 'sans-serif,14.5' "
      "background 'white'\n"
      "dot = 0.68\n"
      "set datafile separator comma\n"
      "set style line 99 lc rgb '#e1e5ea' lw 1\n"
      "set style textbox opaque noborder margins 0.6,0.6\n"
      "set border front lc rgb '#39424e'\n"
      "set tics out nomirror scale 0.6,0.3 tc rgb '#1c2330'\n"
      "set errorbars 0.6\n";
  out += format("set lmargin at screen {:.1f}/width; set rmargin at screen {:.1f}/width\n",
                script.left, script.left + script.width);
  out += format("set bmargin at screen {:.1f}/height; set tmargin at screen 1-{:.1f}/height\n",
                script.bottom + legend, top);
  out += format("set label 1 {} at screen 0.5,1-20/height center font 'sans-serif Bold,14.5'\n",
                quote(join(title, "\n")));
  out += format(
      "set key at screen 0.5,{:.1f}/height center top vertical maxrows {} Left reverse "
      "samplen 4 spacing 1.0 width {:.1f}\n",
      legend, std::max<std::size_t>(rows, 1), 1 - 0.1 * static_cast<double>(longest));
  out += script.settings + "set xlabel offset 0,0.45\n";
  out += "\nset output name.'.svg'\nplot ";
  out += "NaN notitle";  // gnuplot refuses a plot that has only a legend
  for (const std::string& layer : script.layers) out += ", \\\n     " + layer;
  constexpr double cairo_limit = 30'000;
  out += format("\n\nzoom = {:.2f}\n", std::min(1.5, cairo_limit / height));
  return out +
         "dot = 1; set label 1 font 'DejaVu Sans Bold,11'; set key spacing 1.2; set xlabel offset "
         "0,0\n"
         "set terminal pngcairo size zoom*width,zoom*height noenhanced font 'DejaVu Sans,11' \\\n"
         "    fontscale zoom linewidth zoom pointscale zoom dashlength 1.3\n"
         "set output name.'.png'\nreplot\n"
         "set terminal pdfcairo size width/144,height/144 noenhanced font 'DejaVu Sans,11' \\\n"
         "    fontscale 0.5 linewidth 1 pointscale 0.5 dashlength 1.3\n"
         "set output name.'.pdf'\nreplot\nunset output\n";
}

}  // namespace

std::string quote(std::string_view text) {
  std::string out = "\"";
  for (const char c : printable(text)) {
    switch (c) {
      case '"': out += "\\\""; break;
      case '\\': out += "\\\\"; break;
      case '\n': out += "\\n"; break;
      case '`': out += "\\140"; break;
      case '@': out += "\\100"; break;
      default: out += c;
    }
  }
  return out + '"';
}

std::size_t letters_in(std::string_view text) {
  return std::count_if(text.begin(), text.end(), starts_letter);
}

std::string abbreviated(std::string_view text, std::size_t most) {
  const std::string whole = printable(text);
  const std::size_t letters = letters_in(whole);
  std::string out;
  std::size_t seen = 0;
  for (const char c : whole) {
    seen += starts_letter(c) ? 1 : 0;
    if (letters <= most || seen < most / 2 || letters - seen < most / 2) {
      out += c == '\n' || c == '\t' ? ' ' : c;
    } else if (seen == most / 2 && starts_letter(c)) {
      out += "…";
    }
  }
  return out;
}

std::string datum(double value) {
  return std::isfinite(value) ? format("{:.10g}", value) : "NaN";
}

void ScriptBuilder::set_axis(const std::string& name, const Axis& axis, const Scale& scale) {
  if (axis.logarithmic) settings += format("set logscale {}\n", name);
  settings += format("set {0}range [{1}:{2}]\nset {0}label {3}\n", name, scale.from, scale.to,
                     quote(abbreviated(axis.label, 80)));
  std::vector<std::string> ticks;
  for (const Tick& tick : scale.ticks) {
    std::string label;  // gnuplot takes it for a format
    for (const char c : tick.label) label.append(c == '%' ? 2 : 1, c);
    ticks.push_back(format("{} {:.12g} {}", quote(label), tick.at, label.empty() ? 1 : 0));
  }
  settings += ticks.empty() ? format("unset {}tics\n", name)
                            : format("set {}tics ({})\n", name, join(ticks, ", "));
}

std::string ScriptBuilder::titled(const std::string& label) {
  if (label.empty()) return "notitle";
  legend.push_back(abbreviated(label, 80));
  return "title " + quote(legend.back());
}

Files files_of(const Figure& figure) {
  require_drawable(figure);
  ScriptBuilder script;
  (figure.bars.empty() ? add_series : add_bars)(figure, script);
  script.files.commands = commands_of(figure, script);
  return script.files;
}

}  // namespace krylab::script
