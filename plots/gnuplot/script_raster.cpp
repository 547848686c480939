// The part of a script that draws a raster and its contours.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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
                    double negative_below, ScriptBuilder& builder) {
  const Raster& raster = figure.raster;
  const double across = builder.width / std::abs(raster.x_last - raster.x_first);
  const double up = builder.height / std::abs(raster.y_last - raster.y_first);
  std::vector<Annotation> taken = figure.annotations;
  for (const Series& series : figure.series) {
    if (series.mark == Mark::arrows || series.x.size() > 100) continue;
    for (std::size_t k = 0; k < series.x.size(); ++k)
      taken.push_back({"", series.x[k], series.y[k]});
  }
  for (std::size_t j = 0; j < picture.ny && taken.size() < 100; ++j) {
    for (std::size_t i = 0; i < picture.nx; ++i) {
      if (picture.value(i, j) < negative_below) taken.push_back({"", picture.x(i), picture.y(j)});
    }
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
    builder.settings += format("set label {} at {:.8g},{:.8g} center front boxed\n",
                               quote(best.text), best.x, best.y);
  }
}

void mark_negative_cells(const Picture& picture, double limit, ScriptBuilder& builder) {
  const std::vector<double>& values = picture.source.values;
  if (std::none_of(values.begin(), values.end(), [limit](double value) { return value < limit; }))
    return;
  builder.layers.push_back(
      format("raster nonuniform matrix using 1:($3 < {} ? $2 : NaN):({}):({}) with boxxyerror "
             "fc rgb '#332288' fs solid noborder {}",
             datum(limit), datum((picture.x(1) - picture.x(0)) / 2),
             datum((picture.y(1) - picture.y(0)) / 2), builder.titled("negative")));
}

}  // namespace

void add_raster(const Figure& figure, ScriptBuilder& builder) {
  const Raster& raster = figure.raster;
  const Picture picture(raster);
  builder.files.raster = raster_csv(picture);
  const bool logarithmic = raster.scale.logarithmic;
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const double value : raster.values) {
    if (!fits(raster.scale, value)) continue;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  if (low > high) {
    builder.settings += "set label 'no value to draw' at graph 0.5,0.5 center\n";
    return;
  }
  const bool varies = high - low > 1e-9 * std::abs(high);
  Axis axis = raster.scale;
  if (varies) axis = {axis.label, logarithmic, axis.from.value_or(low), axis.to.value_or(high)};
  const int room = std::max(4, static_cast<int>(builder.height / 20));
  Scale scale = scale_for(axis, {low, high}, std::min(room, logarithmic ? 10 : 14));
  std::erase_if(scale.ticks, [](const Tick& tick) { return tick.label.empty(); });
  std::vector<Tick> levels = scale.ticks;
  // A contour at the level of a plateau would trace the solver's error.
  const double rim = logarithmic ? 0 : 1e-5 * (high - low);
  std::erase_if(levels, [&](const Tick& tick) {
    return !varies || tick.at <= low + rim || tick.at >= high - rim;
  });
  // Cells below this get a colour of their own, since a logarithmic scale has none for them.
  // Nearer to zero they could be rounding errors.
  const double negative_below = logarithmic ? -1e-9 * high : -HUGE_VAL;
  label_contours(figure, picture, levels, negative_below, builder);

  // An image on a logarithmic colour axis is not drawn alike by all versions of gnuplot.
  const auto shade = [&](double value) { return logarithmic ? std::log10(value) : value; };
  const std::string column =
      logarithmic ? format("($3 <= {0} ? log10({0}) : log10($3))", scale.from) : "3";
  for (Tick& tick : scale.ticks) tick.at = shade(tick.at);
  builder.set_axis("cb", {axis.label}, {shade(scale.from), shade(scale.to), scale.ticks});
  builder.right = 130;
  builder.settings += format(
      "set colorbox user origin graph {:.4f},0 size graph {:.4f},1\n"
      "set cblabel offset 1.2,0\nset clip two\n"
      "set palette defined ({})\nraster = name.'-raster.csv'\n",
      1 + 16 / builder.width, 18 / builder.width,
      raster.is_warm ? "0 '#fffef5', 1 '#fff0b3', 2 '#fec965', 3 '#f98f3c', 4 '#d9483b'"
                     : "0 '#fffbd5', 1 '#d5edb8', 2 '#97d6bd', 3 '#62b9d0', 4 '#5a8fd0'");
  const std::string source = "raster nonuniform matrix using 1:2:" + column;
  // A browser blurs an SVG's image, and lets its outer cells overhang the frame. That shows if the
  // cells are large, so those are drawn one by one.
  const bool is_coarse = picture.nx * picture.ny <= 1600;
  builder.layers.push_back(source +
                           (is_coarse ? " with image pixels notitle" : " with image notitle"));
  mark_negative_cells(picture, negative_below, builder);
  if (levels.empty()) return;
  std::string list;
  for (const Tick& level : levels) list += (list.empty() ? "" : ", ") + datum(shade(level.at));
  builder.settings += format(
      "set contour base; unset surface; set cntrparam levels discrete {}\n"
      "set format '%.10g'; set table $contours; splot {} with lines; unset table\n"
      "unset contour\n",
      list, source);
  builder.layers.emplace_back(
      "$contours using 1:2 '%lf %lf' with lines lc rgb '#5c6672' lw 0.9 notitle");
}

}  // namespace krylab::script
