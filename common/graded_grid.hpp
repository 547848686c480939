#pragma once

// Placing the nodes of a grid so that they crowd at some points and spread smoothly from there.

#include <optional>
#include <string>
#include <vector>

#include "common/grid.hpp"

namespace krylab {

/// A point that gets a node, with its neighbours at most `spacing` away.
struct FinePoint {
  Point at;
  double spacing;
};

/// The factor from one spacing to the next that is advised, that earns a warning, and the largest.
inline constexpr double gentle_growth = 1.2;
inline constexpr double steep_growth = 1.5;
inline constexpr double steepest_growth = 2;

/// The numbers of unknowns, as i and j, that reach these spacings with a given growth.
Node nodes_needed(double width, double height, const std::vector<FinePoint>& points, double growth);

/// If the grid's nodes reach these spacings only by a larger growth than `allowed`, the flag for
/// one that needs a gentle growth, such as "--grid 100x91".
std::optional<std::string> gentler_grid(const Grid& grid, const std::vector<FinePoint>& points,
                                        double allowed);

/// `even` with its nodes moved, so that the spacing grows from each point by the smallest constant
/// factor that fills the rectangle. Points whose x or y differ by less than half a spacing share a
/// line. Throws std::invalid_argument, with a remedy, if the nodes are too few for the spacings, or
/// so many that no spacing could grow.
Grid graded_grid(const Grid& even, const std::vector<FinePoint>& points);

}  // namespace krylab
