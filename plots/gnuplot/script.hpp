#pragma once

// Turns a Figure into CSV files and a gnuplot script that reads them.

#include <string>
#include <string_view>
#include <vector>

#include "common/output/lines.hpp"
#include "plots/gnuplot/line_styles.hpp"
#include "plots/gnuplot/scales.hpp"

namespace krylab::script {

struct Files {
  std::string data;
  std::string raster;  ///< Empty if the figure has none.
  std::string commands;
};

enum class Pictures { all, png };

/// Throws std::invalid_argument if the name is no file name, or lengths do not agree.
Files files_of(const Figure& figure, double size = 1, Pictures pictures = Pictures::all);

/// Any bytes as a gnuplot string that runs no command and expands no macro.
std::string quote(std::string_view text);

/// A figure in the making. Lengths are in the pixels of the SVG.
struct ScriptBuilder {
  double size = 1;   ///< The axes' share of their usual size.
  double left = 84;  ///< The margins around the axes, without title and legend.
  double right = 28;
  double top = 12;
  double bottom = 66;
  double width = 688 * size;  ///< Of the axes.
  double height = 380 * size;
  std::vector<std::string> legend;
  std::string settings;
  std::vector<std::string> layers;  ///< The clauses of the plot command, from the back forward.
  Files files;

  /// Sets the range, label and ticks of "x", "y" or "cb".
  void set_axis(const std::string& name, const Axis& axis, const Scale& scale);

  /// The end of a clause: its entry in the legend, or none if `label` is empty.
  std::string titled(const std::string& label);
};

inline constexpr double letter_width = 8.4;
/// A length for `abbreviated` that leaves any sensible text whole.
inline constexpr std::size_t whole_text = 10'000;

/// A number for a CSV file that gnuplot reads.
std::string datum(double value);

void add_series(const Figure& figure, ScriptBuilder& builder);
void add_bars(const Figure& figure, ScriptBuilder& builder);

/// The colours, the contours and their labels.
void add_raster(const Figure& figure, ScriptBuilder& builder);

}  // namespace krylab::script
