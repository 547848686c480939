#pragma once

#include "common/figure.hpp"
#include "plots/timing/lab.hpp"

namespace krylab {

/// A bar for each trial, in their order: the value, or else the status.
Figure iteration_bars(const std::string& name, const std::string& title, const Trials& trials);
Figure time_bars(const std::string& name, const std::string& title, const Trials& trials);
Figure memory_bars(const std::string& name, const std::string& title, const Trials& trials);

}  // namespace krylab
