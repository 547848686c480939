#pragma once

#include "common/figure.hpp"
#include "common/text.hpp"
#include "grader/course/exercise.hpp"

namespace krylab {

/// In Exercise::reference: a program like an experiment, whose figures are for the sheet.
inline constexpr const char* sheet_figures_source = "figures.cpp";

/// The pictures that the sheet names, as paths from its folder.
Strings figures_on_sheet(const Exercise& exercise);

/// The figures for an exercise's sheet, from real runs of the solution: all those of figures.cpp,
/// one for each known mistake that asks for it, and those of the experiment that the sheet shows
/// as figures/NAME.svg. Throws std::invalid_argument if a program fails.
std::vector<Figure> sheet_figures(const ProjectPaths& paths, const Exercise& exercise);

}  // namespace krylab
