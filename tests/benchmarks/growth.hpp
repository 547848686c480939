#pragma once

#include <string>

namespace krylab::peers {

/// A Markdown table of the tuned multigrids' time and memory at three sizes, each ten times the
/// last, and of what a second thread gains.
std::string growth_table(double fewest_unknowns, int repetitions);

}  // namespace krylab::peers
