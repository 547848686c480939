#pragma once

#include "common/figure_data.hpp"

namespace krylab {

/// Colours and contours of a vector on its two-dimensional system: in metres if that has an
/// equation, and else on [−1, 1]². A contaminant gets warm colours.
inline Figure field_map(const std::string& name, const std::string& title, const System& system,
                        const Vector& x, const Axis& scale) {
  if (!system.lattice || system.lattice->nz > 1) return {};
  const Lattice& lattice = *system.lattice;
  Figure figure{name, title, {"x"}, {"y"}};
  figure.raster = {lattice.nx, lattice.ny, -1, 1, -1, 1, {}, scale};
  Raster& raster = figure.raster;
  if (system.equation) {
    const Grid& grid = system.equation->grid;
    raster = {grid.nx, grid.ny, grid.x(1), grid.x(grid.nx), grid.y(1), grid.y(grid.ny), {}, scale};
    figure.x.label = "x (m)";
    figure.y.label = "y (m)";
  }
  raster.values = layer_values(lattice, x);
  raster.is_warm = system.kind == System::Kind::transport;
  return figure;
}

}  // namespace krylab
