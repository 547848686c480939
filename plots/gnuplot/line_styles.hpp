#pragma once

#include <string>
#include <vector>

namespace krylab {

struct LineStyle {
  std::string colour;  ///< "#rrggbb", from a palette that colour-blind readers can tell apart.
  std::string dash;    ///< gnuplot's dash type.
  int point = 7;       ///< gnuplot's point type.

  bool operator==(const LineStyle&) const = default;
};

/// Whether a label reads as a method of the course, as those from `describe` do.
bool names_method(const std::string& label);

/// A style for each label; equal labels get equal styles. A method's style follows from its name
/// alone, unless an earlier label has that very style, as one that differs only in ω does.
std::vector<LineStyle> line_styles_for(const std::vector<std::string>& labels);

}  // namespace krylab
