#pragma once

#include <string>

#include "common/output/html.hpp"

namespace krylab {

/// A cell with a horizontal bar that is `share` of the full length.
std::string bar_cell(double share);

/// "7.5 / 10"
std::string out_of(double score, double max_score);

}  // namespace krylab
