#pragma once

// How things look: the pens of series, the ticks of axes, and numbers as people read them.

#include <string>
#include <vector>

#include "common/figure.hpp"

namespace krylab {

struct LineStyle {
  std::string colour;  ///< "#rrggbb", from a palette that colour-blind readers can tell apart.
  std::string dash;    ///< gnuplot's dash type.
  int point = 7;       ///< gnuplot's point type.

  bool operator==(const LineStyle&) const = default;
};

/// Whether a label begins as `describe` of a method does.
bool names_method(const std::string& label);

/// A pen for each label; equal labels get equal pens. A method's pen follows from its name alone,
/// unless an earlier label has that very pen, as one that differs only in ω does.
std::vector<LineStyle> line_styles_for(const std::vector<std::string>& labels);

struct Tick {
  double at;
  std::string label;  ///< Empty for a minor tick.
};

struct Scale {
  double from = 0;
  double to = 1;
  std::vector<Tick> ticks;
};

/// Whether a value has a place on an axis.
bool fits(const Axis& axis, double value);

/// A range that holds those of the values that fit, with at most about `most` labelled ticks.
Scale scale_for(const Axis& axis, const std::vector<double>& values, int most = 8);

/// Three significant digits, or a whole number with its thousands set apart: 0.0123, 45.6, 78,901.
std::string readable(double value);

/// "850 µs", "12.3 ms", "4.56 s".
std::string readable_seconds(double seconds);

}  // namespace krylab
