#pragma once

// Where a grid is too coarse, judged from one solution on it.

#include <vector>

#include "common/equation.hpp"

namespace krylab::studies {

/// Each cell's share of the error, squared and in the energy norm, up to a common factor. The
/// scheme takes the flux for constant from node to node, so the error is large where the flux jumps
/// from one link to the next. The flux, unlike the slope, does not jump between two soils. The grid
/// must be even.
Field error_shares(const Equation& flow, const Vector& head);

/// The nodes with the largest shares, the largest first: each has at least `least` of the largest
/// share, and lies more than `apart` nodes from any larger one.
std::vector<Point> rough_places(const Grid& grid, Field shares, double least, std::size_t apart);

}  // namespace krylab::studies
