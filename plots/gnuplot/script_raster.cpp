// The parts of a script that fill areas: bars and rasters.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/output/escaping.hpp"
#include "plots/gnuplot/script.hpp"

namespace krylab::script {
namespace {

using fmt::format;

/// A raster, thinned to as many points as a picture can show.
struct Picture {
  explicit Picture(const Raster& raster) : source(raster) {
    constexpr std::size_t most = 320;
    nx = std::clamp<std::size_t>(raster.nx, 2, most);
    ny = std::clamp<std::size_t>(raster.ny, 2, most);
  }

  double x(double i) const { return std::lerp(source.x_first, source.x_last, i / (nx - 1.0)); }
  double y(double j) const { return std::lerp(source.y_first, source.y_last, j / (ny - 1.0)); }
  double value(std::size_t i, std::size_t j) const {
    const auto nearest = [](std::size_t k, std::size_t few, std::size_t all) {
      return (k * (all - 1) + (few - 1) / 2) / (few - 1);
    };
    return source.values[nearest(j, ny, source.ny) * source.nx + nearest(i, nx, source.nx)];
  }

  const Raster& source;
  std::size_t nx;
  std::size_t ny;
};

/// gnuplot's "nonuniform matrix": x along the first row, y down the first column.
std::string raster_csv(const Picture& picture) {
  std::string csv = std::to_string(picture.nx);
  for (std::size_t i = 0; i < picture.nx; ++i) csv += ',' + datum(picture.x(i));
  for (std::size_t j = 0; j < picture.ny; ++j) {
    csv += '\n' + datum(picture.y(j));
    for (std::size_t i = 0; i < picture.nx; ++i) csv += ',' + datum(picture.value(i, j));
  }
  return csv + '\n';
}

/// Labels each level where its contour is farthest from the frame, the symbols and other labels.
void label_contours(const Figure& figure, const Picture& picture, const std::vector<Tick>& levels,
                    ScriptBuilder& script) {
  const Raster& raster = figure.raster;
  const double across = script.width / std::abs(raster.x_last - raster.x_first);
  const double up = script.height / std::abs(raster.y_last - raster.y_first);
  std::vector<Annotation> taken = figure.annotations;
  for (const Series& series : figure.series) {
    if (series.mark == Mark::arrows || series.x.size() > 100) continue;
    for (std::size_t k = 0; k < series.x.size(); ++k)
      taken.push_back({"", series.x[k], series.y[k]});
  }
  const auto room_at = [&](double x, double y) {
    double room =
        2 * std::min({across * std::abs(x - raster.x_first), up * std::abs(y - raster.y_first),
                      across * std::abs(x - raster.x_last), up * std::abs(y - raster.y_last)});
    for (const Annotation& other : taken) {
      room = std::min(room, std::hypot(across * (x - other.x), 1.5 * up * (y - other.y)));
    }
    return room;
  };
  for (const Tick& level : levels) {
    Annotation best{level.label};
    double most_room = 0;
    for (std::size_t j = 0; j < picture.ny; ++j) {
      for (std::size_t i = 0; i < picture.nx; ++i) {
        const double here = picture.value(i, j) - level.at;
        const double east = picture.value(std::min(i + 1, picture.nx - 1), j) - level.at;
        const double north = picture.value(i, std::min(j + 1, picture.ny - 1)) - level.at;
        const bool eastward = here * east < 0;
        if (!eastward && !(here * north < 0)) continue;
        const double x = picture.x(i + (eastward ? here / (here - east) : 0));
        const double y = picture.y(j + (eastward ? 0 : here / (here - north)));
        const double room = room_at(x, y);
        if (room <= most_room) continue;
        most_room = room;
        best = {level.label, x, y};
      }
    }
    constexpr double room_for_a_label = 36;
    if (most_room < room_for_a_label) continue;
    taken.push_back(best);
    script.settings += format("set label {} at {:.8g},{:.8g} center front boxed\n",
                              quote(best.text), best.x, best.y);
  }
}

std::string bar_text(const Bar& bar) {
  if (!std::isfinite(bar.value)) return abbreviated(bar.note, 60);
  return readable(bar.value) + (bar.note.empty() ? "" : "  " + abbreviated(bar.note, 30));
}

}  // namespace

void add_raster(const Figure& figure, ScriptBuilder& script) {
  const Raster& raster = figure.raster;
  const Picture picture(raster);
  script.files.raster = raster_csv(picture);
  const bool logarithmic = raster.scale.logarithmic;
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const double value : raster.values) {
    if (!fits(raster.scale, value)) continue;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  if (low > high) {
    script.settings += "set label 'no value to draw' at graph 0.5,0.5 center\n";
    return;
  }
  const bool varies = high - low > 1e-9 * std::abs(high);
  Axis axis = raster.scale;
  if (varies) axis = {axis.label, logarithmic, axis.from.value_or(low), axis.to.value_or(high)};
  Scale scale = scale_for(axis, {low, high}, logarithmic ? 10 : 14);
  std::erase_if(scale.ticks, [](const Tick& tick) { return tick.label.empty(); });
  std::vector<Tick> levels = scale.ticks;
  std::erase_if(levels,
                [&](const Tick& tick) { return !varies || tick.at <= low || tick.at >= high; });
  label_contours(figure, picture, levels, script);

  // An image on a logarithmic colour axis is not drawn alike by all versions of gnuplot.
  const auto shade = [&](double value) { return logarithmic ? std::log10(value) : value; };
  const std::string column =
      logarithmic ? format("($3 <= {0} ? log10({0}) : log10($3))", scale.from) : "3";
  for (Tick& tick : scale.ticks) tick.at = shade(tick.at);
  script.set_axis("cb", {axis.label}, {shade(scale.from), shade(scale.to), scale.ticks});
  script.right = 130;
  script.settings += format(
      "set colorbox user origin graph {:.4f},0 size graph {:.4f},1\n"
      "set cblabel offset 1.2,0\n"
      "set palette defined ({})\nraster = name.'-raster.csv'\n",
      1 + 16 / script.width, 18 / script.width,
      raster.is_warm ? "0 '#fffef5', 1 '#fff0b3', 2 '#fec965', 3 '#f98f3c', 4 '#d9483b'"
                     : "0 '#fffbd5', 1 '#d5edb8', 2 '#97d6bd', 3 '#62b9d0', 4 '#5a8fd0'");
  const std::string source = "raster nonuniform matrix using 1:2:" + column;
  script.layers.push_back(source + " with image notitle");
  if (levels.empty()) return;
  std::string list;
  for (const Tick& level : levels) list += (list.empty() ? "" : ", ") + datum(shade(level.at));
  script.settings += format(
      "set contour base; unset surface; set cntrparam levels discrete {}\n"
      "set format '%.10g'; set table $contours; splot {} with lines; unset table\n"
      "unset contour\n",
      list, source);
  script.layers.emplace_back(
      "$contours using 1:2 '%lf %lf' with lines lc rgb '#5c6672' lw 0.9 notitle");
}

void add_bars(const Figure& figure, ScriptBuilder& script) {
  const std::vector<Bar>& bars = figure.bars;
  const auto count = static_cast<double>(bars.size());
  std::vector<std::string> owners;
  std::vector<double> values{0};
  Scale rows{count + 0.7, 0.3};
  std::size_t widest_label = 0;
  std::size_t widest_text = 0;
  for (const Bar& bar : bars) {
    owners.push_back(!bar.like.empty() ? bar.like : names_method(bar.label) ? bar.label : "");
    rows.ticks.push_back({rows.ticks.size() + 1.0, abbreviated(bar.label, 40) + ' '});
    widest_label = std::max(widest_label, letters_in(rows.ticks.back().label));
    if (!fits(figure.x, bar.value)) continue;
    widest_text = std::max(widest_text, letters_in(bar_text(bar)));
    values.push_back(bar.value);
    if (bar.low < bar.high) values.insert(values.end(), {bar.low, bar.high});
    if (figure.x.logarithmic) values.push_back(bar.value / 1.5);
  }
  for (const ReferenceLine& line : figure.landmarks) values.push_back(line.value);
  const Scale scale = scale_for(figure.x, values, 6);
  script.left = 28 + 8.8 * static_cast<double>(widest_label);
  script.right = 20 + letter_width * static_cast<double>(widest_text);
  script.width = std::max(440.0, 800 - script.left - script.right);
  script.height = (count + 0.4) * std::clamp(380 / count, 20.0, 44.0);
  script.set_axis("x", figure.x, scale);
  script.set_axis("y", {}, rows);
  script.settings += "set grid xtics back ls 99\nset border 3\nset ytics scale 0\n";
  if (script.height > 700) {  // the foot of a long list is out of sight
    script.top += (figure.landmarks.empty() ? 2 : 3) * 22;
    std::string marked;
    for (const ReferenceLine& line : figure.landmarks) {
      marked +=
          format("{}{} at {}", marked.empty() ? "lines: " : ", ", line.label, readable(line.value));
    }
    script.settings +=
        format("set label {} at graph 0.5,1 center offset 0,3\n", quote(abbreviated(marked, 70)));
    for (const Tick& tick : scale.ticks) {
      if (tick.label.empty()) continue;
      script.settings += format("set label {} at first {}, graph 1 center offset 0,0.6\n",
                                quote(tick.label), tick.at);
    }
    script.settings += format("set label {} at graph 0.5,1 center offset 0,1.8\n",
                              quote(abbreviated(figure.x.label, 80)));
  }

  const std::vector<LineStyle> styles = line_styles_for(owners);
  const std::string pale_blue = "8ec3e6";  // lets landmarks and whiskers show
  const double base = figure.x.logarithmic ? scale.from : std::max(0.0, scale.from);
  script.files.data =
      format("place,{},low,high,colour,label,note\n", csv_field(abbreviated(figure.x.label, 200)));
  for (std::size_t k = 0; k < bars.size(); ++k) {
    const Bar& bar = bars[k];
    const bool has_spread = bar.low < bar.high;
    script.files.data +=
        format("{},{},{},{},0x{},{},{}\n", k + 1, datum(bar.value),
               datum(has_spread ? bar.low : NAN), datum(has_spread ? bar.high : NAN),
               owners[k].empty() ? pale_blue : styles[k].colour.substr(1),
               csv_field(abbreviated(bar.label, 200)), csv_field(abbreviated(bar.note, 200)));
    const double end = has_spread && fits(figure.x, bar.high) ? bar.high : bar.value;
    const bool drawn = fits(figure.x, bar.value);
    if (bar_text(bar).empty()) continue;
    script.settings +=
        format("set label {} at {},{} left offset 0.8,0 front boxed{}\n", quote(bar_text(bar)),
               drawn ? std::clamp(end, base, std::max(base, scale.to)) : base, k + 1,
               drawn ? "" : " tc rgb '#b23c00'");
  }
  script.layers = {
      format("data skip 1 using 2:1:({}):2:($1-0.34):($1+0.34):5 with boxxyerror "
             "fs solid noborder lc rgb variable notitle",
             base),
      "data skip 1 using ($3 < $4 ? $2 : NaN):1:3:4 with xerrorbars lc rgb '#1c2330' lw 1.2 pt 0 "
      "notitle"};
  int dash = 0;
  for (const ReferenceLine& line : figure.landmarks) {
    if (!fits(figure.x, line.value)) continue;
    constexpr const char* looks[] = {"'#222222' dt (12,6)", "'#d55e00' dt (14,5,2,5)",
                                     "'#009e73' dt (5,5)", "'#882255' dt solid"};
    const std::string look = format("lw 2 lc rgb {}", looks[dash++ % std::size(looks)]);
    script.layers.push_back(
        format("data skip 1 every ::0::0 using ({}):(0.3):(0):({}) with vectors nohead {} {}",
               line.value, count + 0.4, look, script.titled(line.label)));
  }
}

}  // namespace krylab::script
