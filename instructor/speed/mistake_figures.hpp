#pragma once

#include "instructor/speed/speed_figures.hpp"

namespace krylab {

/// For each task in which a mistake changes the residuals: the histories, by finding.
std::vector<CaptionedFigure> mistake_figures(const Exercise& exercise, const ClassSpeed& speed);

}  // namespace krylab
