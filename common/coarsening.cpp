#include "common/coarsening.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/text.hpp"

namespace krylab {
namespace {

using Triple = std::array<std::size_t, 3>;

constexpr Index no_unknown = std::numeric_limits<Index>::max();

Triple position(const Lattice& lattice, std::size_t unknown) {
  const std::size_t point = lattice.points.empty() ? unknown : lattice.points[unknown];
  return {point % lattice.nx, point / lattice.nx % lattice.ny, point / lattice.nx / lattice.ny};
}

/// The stencils' second moments are the diffusion coefficients over the squared spacings.
/// Halving one direction divides its moment by 4, so a ratio of about 2 is the best to be had.
std::array<bool, 3> strong_directions(const CRSMatrix& A, const Lattice& lattice) {
  std::array<double, 3> moment{};
  for (std::size_t i = 0; i < A.rows(); ++i) {
    const Triple from = position(lattice, i);
    for (const auto [j, a_ij] : A.row(i)) {
      const Triple to = position(lattice, j);
      for (std::size_t d = 0; d < 3; ++d) {
        const double distance = static_cast<double>(to[d]) - static_cast<double>(from[d]);
        moment[d] += a_ij * distance * distance;
      }
    }
  }
  for (double& value : moment) value = std::abs(value);
  const double weak = 0.45 * *std::max_element(moment.begin(), moment.end());
  return {!(moment[0] < weak), !(moment[1] < weak), !(moment[2] < weak)};
}

CRSMatrix line_factor(std::size_t n, bool is_halved, LineInterpolation line) {
  if (is_halved) {
    CRSMatrix factor = line(n);
    require_size("a column of the line interpolation", factor.rows(), n);
    require_size("a row of the line interpolation", factor.cols(), (n + 1) / 2);
    return factor;
  }
  std::vector<Triplet> ones;
  for (std::size_t i = 0; i < n; ++i) ones.push_back({i, i, 1});
  return {n, n, ones};
}

}  // namespace

Coarsening coarsen(const CRSMatrix& A, const Lattice& lattice, LineInterpolation line) {
  const std::size_t box = lattice.nx * lattice.ny * lattice.nz;
  require_size("the lattice", lattice.points.empty() ? box : lattice.points.size(), A.rows());
  const std::array<bool, 3> halved = strong_directions(A, lattice);
  const CRSMatrix Px = line_factor(lattice.nx, halved[0], line);
  const CRSMatrix Py = line_factor(lattice.ny, halved[1], line);
  const CRSMatrix Pz = line_factor(lattice.nz, halved[2], line);
  Lattice coarse{Px.cols(), Py.cols(), Pz.cols()};
  const auto point = [&coarse](std::size_t x, std::size_t y, std::size_t z) {
    return (z * coarse.ny + y) * coarse.nx + x;
  };

  // Every coarse unknown is a fine one too, which gives P full rank.
  const Triple extent{lattice.nx, lattice.ny, lattice.nz};
  std::vector<Index> unknown(coarse.nx * coarse.ny * coarse.nz, no_unknown);
  for (std::size_t i = 0; i < A.rows(); ++i) {
    Triple at = position(lattice, i);
    bool is_kept = true;
    for (std::size_t d = 0; d < 3; ++d) {
      if (!halved[d]) continue;
      is_kept = is_kept && at[d] == kept_point(at[d] / 2, extent[d]);
      at[d] /= 2;
    }
    if (!is_kept) continue;
    unknown[point(at[0], at[1], at[2])] = static_cast<Index>(coarse.points.size());
    coarse.points.push_back(static_cast<Index>(point(at[0], at[1], at[2])));
  }

  std::vector<Index> starts{0};
  std::vector<Index> columns;
  std::vector<double> values;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    const Triple at = position(lattice, i);
    for (const auto [z, weight_z] : Pz.row(at[2])) {
      for (const auto [y, weight_y] : Py.row(at[1])) {
        for (const auto [x, weight_x] : Px.row(at[0])) {
          if (unknown[point(x, y, z)] == no_unknown) continue;
          columns.push_back(unknown[point(x, y, z)]);
          values.push_back(weight_x * weight_y * weight_z);
        }
      }
    }
    starts.push_back(static_cast<Index>(columns.size()));
  }
  CRSMatrix P(coarse.points.size(), std::move(starts), std::move(columns), std::move(values));
  if (coarse.points.size() == unknown.size()) coarse.points = std::vector<Index>();
  return {std::move(coarse), std::move(P)};
}

System coarse_system(const System& system, double factor) {
  if (!system.equation || !system.rediscretise) {
    throw std::invalid_argument(
        system.name +
        ": the two-grid start needs an equation on a rectangle, to discretise it again. Use "
        "another start, or a site or a problem of the form NAME:NXxNY.");
  }
  if (!(factor >= 1) || std::isinf(factor)) {
    throw std::invalid_argument(
        text("the coarsening factor is ", factor, ", but must be finite and at least 1. Try 2."));
  }
  const auto reduced = [factor](std::size_t n) {
    return std::max<std::size_t>(1, static_cast<std::size_t>(static_cast<double>(n) / factor));
  };
  const Grid& grid = system.equation->grid;
  try {
    return grid_system("coarse", reduced(grid.nx), reduced(grid.ny), system.rediscretise);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(text(system.name, ": the two-grid start cannot coarsen by ", factor,
                                     ": ", error.what(), " Lower the coarsening factor."));
  }
}

}  // namespace krylab
