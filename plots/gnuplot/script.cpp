#include "plots/gnuplot/script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "common/files.hpp"
#include "common/text.hpp"

namespace krylab::script {
namespace {

using fmt::format;

constexpr double line_height = 22;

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
                  ((!s.low.empty() || s.mark == Mark::band) && s.low.size() != n) ||
                  s.dx.size() != arrows || s.dy.size() != arrows,
              format("the columns of series '{}' differ in length", s.label));
  }
}

Strings title_lines(const std::string& title, std::size_t width) {
  Strings lines = wrapped(abbreviated(title, 3 * width), width);
  for (std::string& line : lines) line = abbreviated(line, width);
  return lines;
}

/// Puts the title above the axes and the legend below, where it can hide nothing.
std::string commands_of(const Figure& figure, const ScriptBuilder& builder, Pictures pictures) {
  std::size_t longest = 0;
  for (const std::string& entry : builder.legend) longest = std::max(longest, letters_in(entry));
  const double entry_width = 86 + letter_width * static_cast<double>(longest);
  const double width = std::max(builder.left + builder.width + builder.right, entry_width + 20);
  const auto columns = static_cast<std::size_t>((width - 20) / entry_width);
  const std::size_t rows =
      (builder.legend.size() + columns - 1) / std::max<std::size_t>(columns, 1);
  const double legend = rows == 0 ? 0 : 8 + line_height * static_cast<double>(rows);
  const std::vector<std::string> title =
      title_lines(figure.title, static_cast<std::size_t>(width / 10));
  const double top = builder.top + 12 + line_height * static_cast<double>(title.size());
  const double height = top + builder.height + builder.bottom + legend;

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
                builder.left, builder.left + builder.width);
  out += format("set bmargin at screen {:.1f}/height; set tmargin at screen 1-{:.1f}/height\n",
                builder.bottom + legend, top);
  out += format("set label 1 {} at screen 0.5,1-20/height center font 'sans-serif Bold,14.5'\n",
                quote(join(title, "\n")));
  out += format(
      "set key at screen 0.5,{:.1f}/height center top vertical maxrows {} Left reverse "
      "samplen 4 spacing 1.0 width {:.1f}\n",
      legend, std::max<std::size_t>(rows, 1), 1 - 0.1 * static_cast<double>(longest));
  out += builder.settings + "set xlabel offset 0,0.45\n";
  std::string plot = "plot NaN notitle";  // gnuplot refuses a plot that has only a legend
  for (const std::string& layer : builder.layers) plot += ", \\\n     " + layer;
  constexpr double cairo_limit = 30'000;
  const double zoom = std::min(pictures == Pictures::png ? 1.2 : 1.5, cairo_limit / height);
  const std::string to_png =
      format("\nzoom = {:.2f}\n", zoom) +
      "dot = 1; set label 1 font 'DejaVu Sans Bold,11'; set key spacing 1.2; set xlabel offset "
      "0,0\n"
      "set terminal pngcairo size zoom*width,zoom*height noenhanced font 'DejaVu Sans,11' \\\n"
      "    fontscale zoom linewidth zoom pointscale zoom dashlength 1.3\n"
      "set output name.'.png'\n";
  if (pictures == Pictures::png) return out + to_png + plot + "\nunset output\n";
  return out + "\nset output name.'.svg'\n" + plot + '\n' + to_png +
         "replot\n"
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

Files files_of(const Figure& figure, double size, Pictures pictures) {
  require_drawable(figure);
  ScriptBuilder builder{size};
  (figure.bars.empty() ? add_series : add_bars)(figure, builder);
  builder.files.commands = commands_of(figure, builder, pictures);
  return builder.files;
}

}  // namespace krylab::script
