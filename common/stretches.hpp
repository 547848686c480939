#pragma once

// Giving the stretches of a site's boundary to the nodes of a grid.

#include <vector>

#include "common/site.hpp"

namespace krylab {

/// A stretch, or what later ones leave of it, that is too short for the grid.
struct NarrowStretch {
  const Stretch* stretch;
  double from;
  double to;
  double acting_length = 0;  ///< How long the grid takes it to be. 0 if it has no node.
};

/// Whether the value is prescribed at every node of a side.
bool is_prescribed_throughout(const std::vector<Stretch>& stretches, const Grid& grid, Side side);

/// Gives each stretch the nodes that lie strictly within it. On a graded grid, the equation must
/// be scaled already.
void sample_stretches(const std::vector<Stretch>& stretches, Equation& equation);

/// The same, but a narrow opening takes the nearest node if that is closed. With a finite transfer
/// coefficient, it lets through only as much as its own length does.
std::vector<NarrowStretch> apply_stretches(const std::vector<Stretch>& stretches,
                                           Equation& equation);

}  // namespace krylab
