#include "common/figure_data.hpp"

#include <cmath>

namespace krylab {

Series residual_series(const std::string& label, const std::vector<double>& residuals,
                       double unit) {
  Series series{label};
  for (std::size_t k = 0; k < residuals.size(); ++k)
    series.add(static_cast<double>(k), residuals[k] / unit);
  return series;
}

std::vector<double> layer_values(const Lattice& lattice, const Vector& x, std::size_t layer) {
  std::vector<double> values(lattice.nx * lattice.ny, NAN);
  for (std::size_t k = 0; k < x.size(); ++k) {
    const std::size_t point = lattice.points.empty() ? k : lattice.points[k];
    if (point / values.size() == layer) values[point % values.size()] = x[k];
  }
  return values;
}

}  // namespace krylab
