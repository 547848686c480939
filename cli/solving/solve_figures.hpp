#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "plots/charts/time_charts.hpp"

namespace krylab {

/// For each stage of a run through time.
using Films = std::map<System::Kind, Film>;

/// Draws history and field, close-up for a graded site, and for a run through time the
/// `time_figures` and an animation. With two stages, the names begin with flow- and transport-.
void draw_stages(const std::vector<SolvedStage>& stages, const Films& films,
                 const std::filesystem::path& folder);

}  // namespace krylab
