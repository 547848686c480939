#pragma once

// From a solve to the parts of a figure, for the experiments and for plots/.

#include <string>
#include <vector>

#include "common/figure.hpp"
#include "common/system.hpp"

namespace krylab {

/// residuals[k] / unit against k.
Series residual_series(const std::string& label, const std::vector<double>& residuals, double unit);

/// The values of x on one layer of its lattice, as Raster::values. A point that is no unknown is
/// NaN.
std::vector<double> layer_values(const Lattice& lattice, const Vector& x, std::size_t layer = 0);

}  // namespace krylab
