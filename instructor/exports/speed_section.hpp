#pragma once

#include <functional>

#include "instructor/speed/speed_figures.hpp"

namespace krylab {

/// The class page's figures of times and of mistakes.
class SpeedSection {
 public:
  /// Draws those that have changed into the exercise's folder, and removes any that no longer hold.
  /// A failure of gnuplot becomes a notice. It refers to `speed`.
  SpeedSection(const ExerciseResults& results, const ClassSpeed& speed, Strings& notices);

  // `folder` leads from the page to the exercise's folder, and ends in a slash.
  std::string mistakes_html(const std::string& folder) const;
  std::string speed_html(const std::string& folder,
                         const std::function<std::string(const Strings& keys)>& links_to) const;

 private:
  const ClassSpeed& speed_;
  std::vector<CaptionedFigure> mistakes_;
  std::vector<CaptionedFigure> times_;
};

}  // namespace krylab
