#pragma once

// What a figure shows, as plain data. plots/ draws it, so that experiments need no gnuplot.

#include <cstddef>
#include <string>
#include <vector>

namespace krylab {

enum class Mark { line, points, line_and_points, guide };

struct Series {
  std::string label;  ///< Plain text. A method's `describe` gets that method's colour everywhere.
  std::vector<double> x;
  std::vector<double> y;
  Mark mark = Mark::line;  ///< `guide` is a thin grey line, for bounds and slopes from theory.

  void add(double at_x, double at_y) {
    x.push_back(at_x);
    y.push_back(at_y);
  }
};

struct Axis {
  std::string label;  ///< With its unit.
  bool logarithmic = false;
};

/// Values on a regular grid of points, row by row from the bottom. NaN leaves a point blank.
struct Raster {
  std::size_t nx = 0;
  std::size_t ny = 0;
  double x_first = 0;
  double x_last = 1;
  double y_first = 0;
  double y_last = 1;
  std::vector<double> values;
  Axis scale;
};

struct Figure {
  std::string name;  ///< The stem of its files.
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series;
  Raster raster;        ///< If not empty: colours and labelled contours, under the series.
  bool is_spy = false;  ///< Equal axes with y running downward, as in a matrix.
};

}  // namespace krylab
