#pragma once

// The figures that show where things are.

#include <optional>
#include <string>

#include "common/figure.hpp"
#include "common/system.hpp"

namespace krylab {

/// A map of a solution: the head with soil zones, pumps, rivers and flow arrows; a concentration
/// on a logarithmic scale; any other field on a lattice, in 3-D its middle layer. Nothing for a
/// system that has no lattice.
std::optional<Figure> field_figure(const std::string& name, const System& system, const Vector& x);

/// A dot for each stored entry.
Figure spy_figure(const std::string& name, const System& system);

}  // namespace krylab
