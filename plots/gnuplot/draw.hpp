#pragma once

#include <filesystem>

#include "common/figure.hpp"

namespace krylab {

/// Writes NAME.svg, .png and .pdf into `folder`, with the data as NAME.csv (and NAME-raster.csv)
/// and the script that drew them as NAME.gp. Throws std::invalid_argument if the figure is
/// malformed. Throws std::runtime_error if gnuplot is missing or fails; data and script then stay.
/// A `size` below 1 shrinks the axes and not the letters, for a figure that will be shown small.
void draw(const Figure& figure, const std::filesystem::path& folder, double size = 1);

/// Writes the animation NAME.gif into `folder`, and its frames as NAME-frames/frame-00.png and so
/// on. The frames' own names are not used. Throws as `draw` does.
void draw_animation(const std::string& name, std::vector<Figure> frames,
                    const std::filesystem::path& folder);

/// Whether the folder holds what `draw` would write.
bool is_drawn(const Figure& figure, const std::filesystem::path& folder);

}  // namespace krylab
