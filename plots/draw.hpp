#pragma once

#include <filesystem>

#include "common/figure.hpp"

namespace krylab {

/// Writes NAME.svg, .png and .pdf into `folder`, with the data as NAME.csv and the script that
/// drew them as NAME.gp. Throws std::runtime_error if gnuplot is missing or fails.
void draw(const Figure& figure, const std::filesystem::path& folder);

}  // namespace krylab
