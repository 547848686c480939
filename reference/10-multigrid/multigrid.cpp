#include "multigrid.hpp"

#include <algorithm>
#include <cmath>

#include "stationary.hpp"

namespace krylab {

Vector random_start(std::size_t n, Distribution distribution, double m, std::uint64_t seed) {
  Random random(seed);
  Vector x(n);
  for (double& entry : x) {
    const double xi = random.uniform();
    // section "Cheap starts"
    const double exponential = std::min(m, -m * std::log(1 - xi) / std::log(100.0));
    if (distribution == Distribution::uniform) entry = m * xi;  // section "Cheap starts"
    if (distribution == Distribution::exponential) entry = exponential;
    // section "Cheap starts"
    if (distribution == Distribution::reversed_exponential) entry = m - exponential;
  }
  return x;
}

Vector source_start(const Site& site, const Grid& grid) {
  Vector x(grid.size());
  for (const PointSource& pump : site.pumps) {
    const Node node = grid.nearest(pump.at);
    x[grid.index(node.i, node.j)] += pump.rate;  // section "Cheap starts"
  }
  for (const River& river : site.rivers) {
    // section "Cheap starts"
    for (const Node node : river_nodes(river, grid)) x[grid.index(node.i, node.j)] += river.inflow;
  }
  return x;
}

Vector prolong(const Grid& coarse, const Field& p, const Grid& fine) {
  Vector x(fine.size());
  for (std::size_t j = 1; j <= fine.ny; ++j) {
    for (std::size_t i = 1; i <= fine.nx; ++i) {
      // The node lies in the coarse cell with the lower left corner (I, J), at the fraction (s, t).
      const auto I = static_cast<std::size_t>(fine.x(i) / coarse.hx());
      const auto J = static_cast<std::size_t>(fine.y(j) / coarse.hy());
      const double s = (fine.x(i) - coarse.x(I)) / coarse.hx();  // step 1
      const double t = (fine.y(j) - coarse.y(J)) / coarse.hy();  // step 1
      const double below = (1 - s) * p(I, J) + s * p(I + 1, J);
      const double above = (1 - s) * p(I, J + 1) + s * p(I + 1, J + 1);
      x[fine.index(i, j)] = (1 - t) * below + t * above;  // step 2
    }
  }
  return x;
}

Vector two_grid_start(const System& system, double factor,
                      const std::function<Vector(const System& coarse)>& solve) {
  const System coarse = coarse_system(system, factor);             // step 3
  const Field p = with_boundary(*coarse.equation, solve(coarse));  // step 4
  return prolong(coarse.equation->grid, p, system.equation->grid);
}

CRSMatrix line_interpolation(std::size_t n) {
  const std::size_t m = (n + 1) / 2;
  // step 7
  if (m == 1) return CRSMatrix::from_dense(std::vector(n, std::vector{1.0}));
  std::vector<Triplet> entries;
  for (std::size_t c = 0; c < m; ++c) entries.push_back({kept_point(c, n), c, 1});  // step 5: P
  for (std::size_t c = 0; c + 1 < m; ++c) {
    const std::size_t left = kept_point(c, n);
    const std::size_t right = kept_point(c + 1, n);
    for (std::size_t i = left + 1; i < right; ++i) {
      const double s = static_cast<double>(i - left) / static_cast<double>(right - left);
      entries.push_back({i, c, 1 - s});  // step 6: P
      entries.push_back({i, c + 1, s});  // step 6: P
    }
  }
  return {n, m, entries};
}

CRSMatrix galerkin_product(const CRSMatrix& A, const CRSMatrix& P) {
  return multiply(P.transposed(), multiply(A, P));  // equation 1: PᵀAP
}

void Multigrid::apply(const Vector& r, Vector& z) const {
  require_application(r, z, A_.rows());
  if (direct_) return direct_->apply(r, z);  // step 8
  z.fill(0);
  for (std::size_t k = 0; k < sweeps_; ++k) sor_sweep(A_, d_, z, r, 1, Sweep::forward);  // step 9
  residual(A_, z, r, work_);         // step 10: (r − Az)
  P_.apply_transposed(work_, r_c_);  // step 10
  coarse_->apply(r_c_, z_c_);        // step 11
  P_.apply(z_c_, work_);             // step 12: (Pz_c)
  z += work_;                        // step 12
  for (std::size_t k = 0; k < sweeps_; ++k) sor_sweep(A_, d_, z, r, 1, Sweep::backward);  // step 13
}

}  // namespace krylab
