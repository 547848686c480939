#pragma once

// The figures that show where things are.

#include <array>
#include <optional>
#include <string>

#include "common/figure.hpp"
#include "common/system.hpp"

namespace krylab {

/// A map of a solution: the head with soil zones, pumps, rivers and flow arrows; a concentration
/// on a logarithmic scale; any other field on a lattice, in 3-D its middle layer. Nothing for a
/// system that has no lattice.
std::optional<Figure> field_figure(const std::string& name, const System& system, const Vector& x);

struct MapView {
  std::optional<std::array<Point, 2>> window{};  ///< Its lower left and upper right corners.
  std::optional<std::size_t> most_points{};      ///< Of the raster, in each direction.
};

/// `field_figure` for a system that has an equation.
Figure equation_figure(const std::string& name, const System& system, const Vector& x,
                       const MapView& view = {});

/// The foot of a logarithmic scale in a run through time, as a share of its top.
inline constexpr double faintest_in_a_run = 1e-3;

/// Raises what is fainter than the foot of a logarithmic scale to that foot. Ahead of a plume the
/// concentration is zero but for the solver's error, which may have either sign.
void clear_faint_values(Raster& raster);

/// The map around the finest point of a graded site. Nothing for any other system.
std::optional<Figure> close_up_figure(const std::string& name, const System& system,
                                      const Vector& x);

/// A dot for each stored entry.
Figure spy_figure(const std::string& name, const System& system);

}  // namespace krylab
