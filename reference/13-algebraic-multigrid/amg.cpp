#include "amg.hpp"

#include <algorithm>
#include <utility>

#include "stationary.hpp"

namespace krylab {

CRSMatrix strong_links(const CRSMatrix& A, double theta) {
  const Vector d = nonzero_diagonal(A);  // section "Tasks": throws
  std::vector<Triplet> links;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    // The diagonal's own weight is −1, so it is never strong.
    double m_i = 0;
    for (const auto [j, a_ij] : A.row(i)) m_i = std::max(m_i, -a_ij / d[i]);
    const double threshold = theta * m_i;  // step 2: θm_i
    for (const auto [j, a_ij] : A.row(i)) {
      const double w_ij = -a_ij / d[i];                                              // equation 1
      if (w_ij >= threshold && w_ij >= least_weight) links.push_back({i, j, w_ij});  // step 2: S
    }
  }
  return {A.rows(), A.cols(), links};
}

Aggregates seed_aggregates(const CRSMatrix& S) {
  Aggregates aggregates(S.rows());
  for (std::size_t i = 0; i < S.rows(); ++i) {
    std::vector<std::size_t> partners;
    for (const auto [j, w_ij] : S.row(i)) {
      if (S.contains(j, i)) partners.push_back(j);  // step 3
    }
    bool is_root = !partners.empty();
    for (const std::size_t j : partners) is_root = is_root && aggregates.is_free(j);
    if (!is_root) continue;
    aggregates.of[i] = aggregates.count;                                       // step 4
    for (const std::size_t j : partners) aggregates.of[j] = aggregates.count;  // step 4
    ++aggregates.count;
  }
  return aggregates;
}

Aggregates grow_aggregates(const CRSMatrix& S, const Aggregates& before) {
  Aggregates after = before;
  for (std::size_t i = 0; i < S.rows(); ++i) {
    if (!before.is_free(i)) continue;
    double strongest = 0;
    for (const auto [j, w_ij] : S.row(i)) {
      if (before.is_free(j) || w_ij <= strongest) continue;
      strongest = w_ij;
      after.of[i] = before.of[j];  // step 6
    }
  }
  return after;
}

CRSMatrix tentative_prolongation(const Aggregates& aggregates) {
  const std::size_t n = aggregates.of.size();
  std::vector<Triplet> ones;
  for (std::size_t i = 0; i < n; ++i) {
    if (!aggregates.is_free(i)) ones.push_back({i, aggregates.of[i], 1});  // step 7: T
  }
  return {n, aggregates.count, ones};
}

CRSMatrix smoothed_prolongation(const CRSMatrix& A, const CRSMatrix& S, const CRSMatrix& T,
                                double omega) {
  const Vector d = A.diagonal();
  std::vector<Triplet> jacobi;  // I − ωD⁻¹Ã
  for (std::size_t i = 0; i < A.rows(); ++i) {
    double lumped = 0;  // ã_ii: the diagonal and the weak entries
    for (const auto [j, a_ij] : A.row(i)) {
      if (S.contains(i, j)) {
        const double share = -omega * a_ij / d[i];  // equation 2: ±ωw_ij
        jacobi.push_back({i, j, share});
      } else {
        lumped += a_ij;
      }
    }
    const double own_share = 1 - omega * lumped / d[i];  // equation 2: (I − ωD⁻¹Ã)_ii
    jacobi.push_back({i, i, own_share});
  }
  return multiply(CRSMatrix(A.rows(), A.cols(), jacobi), T);  // equation 2: P
}

std::vector<Level> galerkin_levels(const CRSMatrix& A, std::size_t direct_size,
                                   const Prolongator& prolongation) {
  std::vector<Level> levels;
  levels.push_back({A});
  while (levels.back().A.rows() > direct_size) {
    Level& fine = levels.back();
    fine.P = prolongation(fine.A);  // step 11: P
    if (fine.P.cols() == 0) break;
    CRSMatrix coarse = multiply(fine.P.transposed(), multiply(fine.A, fine.P));  // step 12: PᵀAP
    levels.push_back({std::move(coarse)});
  }
  return levels;
}

void Amg::cycle(std::size_t l, const Vector& r, Vector& z) const {
  if (is_direct(l)) return direct_->apply(r, z);  // step 13
  const CRSMatrix& A = levels_[l].A;
  const CRSMatrix& P = levels_[l].P;
  const std::size_t nu = settings_.sweeps;
  for (std::size_t k = 0; k < nu; ++k) sor_sweep(A, d_[l], z, r, 1, Sweep::forward);  // step 14
  if (!is_last(l)) {
    Vector& work = scratch_[l].work;
    Vector& r_c = scratch_[l].r_c;
    Vector& z_c = scratch_[l].z_c;
    residual(A, z, r, work);        // step 15: (r − Az)
    P.apply_transposed(work, r_c);  // step 15
    z_c.fill(0);
    for (std::size_t k = 0; k < settings_.visits; ++k) cycle(l + 1, r_c, z_c);  // step 16
    P.apply(z_c, work);                                                         // step 17: (Pz_c)
    z += work;                                                                  // step 17
  }
  for (std::size_t k = 0; k < nu; ++k) sor_sweep(A, d_[l], z, r, 1, Sweep::backward);  // step 18
}

}  // namespace krylab
