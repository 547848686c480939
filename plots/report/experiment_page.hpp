#pragma once

// The page of an exercise's experiment. The first setting that is run in a folder stays there, and
// each other one gets a subfolder.

#include <filesystem>

#include "common/figure.hpp"

namespace krylab {

struct ExperimentPage {
  std::string title;
  std::string command;
  std::string setting;  ///< The flags whose results should not replace those of others.
  std::string printed;  ///< The experiment's tables. A line without an indent is a heading.
  std::vector<Figure> figures;
};

/// Returns the folder that it has written to. Throws as `write_figures_page` does.
std::filesystem::path write_experiment_page(const ExperimentPage& page,
                                            const std::filesystem::path& out);

}  // namespace krylab
