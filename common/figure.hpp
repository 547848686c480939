#pragma once

// What a figure shows, as plain data. plots/ draws it, so that experiments need no gnuplot.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace krylab {

enum class Mark {
  line,
  points,
  line_and_points,
  guide,         ///< A thin grey line, for bounds and slopes from theory.
  extrapolated,  ///< A dotted line, for what was not measured.
  unfinished,    ///< Crosses, for runs that were cut short.
  // The symbols of a map.
  arrows,
  outline,
  river,
  opening,
  pumps,
  sources,
  // Many curves at once.
  crowd,   ///< Faint thin lines, grey unless they are `like` another.
  band,    ///< The area from `low` to `high`, tinted.
  bold,    ///< A thick black line, for the one that the others are measured against.
  gauges,  ///< The observation points of a map.
};

/// A NaN breaks the line. A series without a label stays out of the legend.
struct Series {
  std::string label;  ///< Plain text. A method's `describe` gets that method's colour everywhere.
  std::vector<double> x;
  std::vector<double> y;
  Mark mark = Mark::line;
  std::string note;         ///< Follows the label in the legend, such as a fitted slope.
  std::string like;         ///< If not empty, the label whose colour this series takes.
  std::vector<double> low;  ///< With `high`, the spread of each y. Both may be empty.
  std::vector<double> high;
  std::vector<double> dx;  ///< With `dy`, the extent of each of the `arrows`.
  std::vector<double> dy;

  void add(double at_x, double at_y) {
    x.push_back(at_x);
    y.push_back(at_y);
  }
};

struct Axis {
  std::string label;  ///< With its unit.
  bool logarithmic = false;
  std::optional<double> from;  ///< Unset ends follow the data.
  std::optional<double> to;
};

/// Values on a regular grid of points, row by row from the bottom. NaN leaves a point blank. On a
/// logarithmic scale, negative values get a colour of their own.
struct Raster {
  std::size_t nx = 0;
  std::size_t ny = 0;
  double x_first = 0;
  double x_last = 1;
  double y_first = 0;
  double y_last = 1;
  std::vector<double> values;
  Axis scale;
  bool is_warm = false;  ///< From yellow to red, for heat or poison, and not from yellow to blue.
};

struct Annotation {
  std::string text;
  double x = 0;
  double y = 0;
};

struct Bar {
  std::string label;
  double value = 0;  ///< NaN draws no bar, and leaves just the label and the note.
  double low = 0;    ///< The spread, drawn if low < high.
  double high = 0;
  std::string note;  ///< Follows the value.
  std::string like;  ///< If not empty, the label whose colour this bar takes.
};

/// A line across the bars.
struct ReferenceLine {
  std::string label;
  double value = 0;
};

using Landmark = ReferenceLine;  ///< An older name.

struct Figure {
  std::string name;  ///< The stem of its files.
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series;
  Raster raster;        ///< If not empty: colours and labelled contours, under the series.
  bool is_spy = false;  ///< Equal axes with y running downward, as in a matrix.
  std::vector<Annotation> annotations;
  std::vector<Bar> bars;  ///< If not empty: drawn along x from the top down, instead of series.
  std::vector<ReferenceLine> landmarks;  ///< The lines across the bars.
  bool is_sketch = false;                ///< x and y have the same unit, and no axes are drawn.
};

}  // namespace krylab
