// The part of a script that draws bars.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/output/escaping.hpp"
#include "common/output/lines.hpp"
#include "common/output/numbers.hpp"
#include "plots/gnuplot/line_styles.hpp"
#include "plots/gnuplot/script.hpp"

namespace krylab::script {
namespace {

using fmt::format;

std::string bar_text(const Bar& bar) {
  if (!std::isfinite(bar.value)) return abbreviated(bar.note, 60);
  return readable(bar.value) + (bar.note.empty() ? "" : "  " + abbreviated(bar.note, 30));
}

}  // namespace

void add_bars(const Figure& figure, ScriptBuilder& builder) {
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
  builder.left = 28 + 8.8 * static_cast<double>(widest_label);
  builder.right = 20 + letter_width * static_cast<double>(widest_text);
  builder.width = std::max(440.0, 800 - builder.left - builder.right);
  builder.height = (count + 0.4) * std::clamp(380 / count, 20.0, 44.0);
  builder.set_axis("x", figure.x, scale);
  builder.set_axis("y", {}, rows);
  builder.settings += "set grid xtics back ls 99\nset border 3\nset ytics scale 0\n";
  if (builder.height > 700) {  // the foot of a long list is out of sight
    builder.top += (figure.landmarks.empty() ? 2 : 3) * 22;
    std::string marked;
    for (const ReferenceLine& line : figure.landmarks) {
      marked +=
          format("{}{} at {}", marked.empty() ? "lines: " : ", ", line.label, readable(line.value));
    }
    builder.settings +=
        format("set label {} at graph 0.5,1 center offset 0,3\n", quote(abbreviated(marked, 70)));
    for (const Tick& tick : scale.ticks) {
      if (tick.label.empty()) continue;
      builder.settings += format("set label {} at first {}, graph 1 center offset 0,0.6\n",
                                 quote(tick.label), tick.at);
    }
    builder.settings += format("set label {} at graph 0.5,1 center offset 0,1.8\n",
                               quote(abbreviated(figure.x.label, 80)));
  }

  const std::vector<LineStyle> styles = line_styles_for(owners);
  const std::string pale_blue = "8ec3e6";  // lets reference lines and whiskers show
  const double base = figure.x.logarithmic ? scale.from : std::max(0.0, scale.from);
  builder.files.data =
      format("place,{},low,high,colour,label,note\n", csv_field(abbreviated(figure.x.label, 200)));
  for (std::size_t k = 0; k < bars.size(); ++k) {
    const Bar& bar = bars[k];
    const bool has_spread = bar.low < bar.high;
    builder.files.data +=
        format("{},{},{},{},0x{},{},{}\n", k + 1, datum(bar.value),
               datum(has_spread ? bar.low : NAN), datum(has_spread ? bar.high : NAN),
               owners[k].empty() ? pale_blue : styles[k].colour.substr(1),
               csv_field(abbreviated(bar.label, 200)), csv_field(abbreviated(bar.note, 200)));
    const double end = has_spread && fits(figure.x, bar.high) ? bar.high : bar.value;
    const bool drawn = fits(figure.x, bar.value);
    if (bar_text(bar).empty()) continue;
    builder.settings +=
        format("set label {} at {},{} left offset 0.8,0 front boxed{}\n", quote(bar_text(bar)),
               drawn ? std::clamp(end, base, std::max(base, scale.to)) : base, k + 1,
               drawn ? "" : " tc rgb '#b23c00'");
  }
  builder.layers = {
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
    builder.layers.push_back(
        format("data skip 1 every ::0::0 using ({}):(0.3):(0):({}) with vectors nohead {} {}",
               line.value, count + 0.4, look, builder.titled(line.label)));
  }
}

}  // namespace krylab::script
