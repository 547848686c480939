#pragma once

// Algebraic multigrid by smoothed aggregation: coarse levels from the matrix alone.
//
// A need not be symmetric, and its entries may have any sign and any scale. No function may take
// time in proportion to n², so visit only the entries that a matrix stores.

#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "common/banded_lu.hpp"
#include "common/coarse_guards.hpp"
#include "common/crs_matrix.hpp"
#include "common/slivers.hpp"

namespace krylab {

/// No link with a smaller weight is strong.
inline constexpr double least_weight = 0.01;

/// S, of A's size. It stores w_ij = −a_ij/a_ii where that is at least θ times the largest weight
/// of row i and at least `least_weight`, and stores nothing else. Throws std::invalid_argument if
/// a diagonal entry of A is zero or missing.
CRSMatrix strong_links(const CRSMatrix& A, double theta);

/// Stands in `Aggregates::of` for an unknown that is free.
inline constexpr std::size_t no_aggregate = std::numeric_limits<std::size_t>::max();

/// Groups of unknowns that do not overlap. Each becomes one unknown of the next level.
struct Aggregates {
  /// n unknowns, all free.
  explicit Aggregates(std::size_t n) : of(n, no_aggregate) {}

  bool is_free(std::size_t i) const { return of.at(i) == no_aggregate; }

  std::vector<std::size_t> of;  ///< The aggregate of each unknown, from 0 to count − 1.
  std::size_t count = 0;
};

/// For i = 0, 1, …: if i has partners, and they are all free, it forms the next aggregate with
/// them. i and j are partners if S stores both (i, j) and (j, i).
Aggregates seed_aggregates(const CRSMatrix& S);

/// One round of growth. Each free i joins the aggregate of the j with the largest weight in row i
/// of S, among the j that are in an aggregate in `before`. Of equals it takes the smallest j.
Aggregates grow_aggregates(const CRSMatrix& S, const Aggregates& before);

/// T, with a row for each unknown and a column for each aggregate: 1 where the unknown is in the
/// aggregate, and else 0.
CRSMatrix tentative_prolongation(const Aggregates& aggregates);

/// P = (I − ωD⁻¹Ã)T. D is the diagonal of A. Off its own diagonal, Ã has the entries of A at the
/// positions that S stores, and no others. Each row of Ã has the same sum as that row of A.
CRSMatrix smoothed_prolongation(const CRSMatrix& A, const CRSMatrix& S, const CRSMatrix& T,
                                double omega);

struct Level {
  CRSMatrix A;
  CRSMatrix P;  ///< From the next level to this one. The last level's is not used.
};

/// Gives the P for a level's matrix.
using Prolongator = std::function<CRSMatrix(const CRSMatrix& A)>;

/// The levels from A down, each with PᵀAP of the one before. The last is the first that has at
/// most `direct_size` unknowns, or whose P has no columns. Calls `prolongation` once for each
/// level that has more than `direct_size` unknowns.
std::vector<Level> galerkin_levels(const CRSMatrix& A, std::size_t direct_size,
                                   const Prolongator& prolongation);

// From here on all is given, except Amg::cycle.

struct AmgSettings {
  double theta = 0.25;
  double omega = 2.0 / 3;         ///< 0 leaves T as it is: plain aggregation.
  std::size_t sweeps = 2;         ///< ν
  std::size_t visits = 2;         ///< γ: 1 for a V-cycle, and 2 for a W-cycle.
  std::size_t direct_size = 200;  ///< A level of at most this size is solved by elimination.
};

/// The seeds, after two rounds of growth. Each of the unknowns `apart`, which must have no links in
/// S, is one more seed. Those get the last numbers.
inline Aggregates aggregate(const CRSMatrix& S, const std::vector<std::size_t>& apart = {}) {
  Aggregates seeds = seed_aggregates(S);
  for (const std::size_t i : apart) seeds.of.at(i) = seeds.count++;
  return grow_aggregates(S, grow_aggregates(S, seeds));
}

/// One level's P, which is T itself where smoothing would fill the next matrix. The unknowns
/// `apart` go to the next level unchanged, and their numbers there replace those in the list.
inline CRSMatrix aggregation_prolongation(const CRSMatrix& A, const AmgSettings& settings,
                                          std::vector<std::size_t>& apart) {
  const CRSMatrix S = with_empty_rows(strong_links(A, settings.theta), apart);
  const Aggregates aggregates = aggregate(S, apart);
  for (std::size_t& i : apart) i = aggregates.of.at(i);
  CRSMatrix T = tentative_prolongation(aggregates);
  if (settings.omega == 0) return T;
  CRSMatrix P = smoothed_prolongation(A, S, T, settings.omega);
  if (fills_in(A, P, A.nonzeros() + apart.size() * apart.size())) return T;
  return P;
}

/// One cycle from z = 0. M is symmetric positive definite if A is. It keeps its own copy of A.
class Amg final : public Preconditioner {
 public:
  /// Throws std::invalid_argument if a diagonal entry of A is zero or missing.
  explicit Amg(const CRSMatrix& A, const AmgSettings& settings = {}) : settings_(settings) {
    std::vector<std::size_t> apart = stiffest_corners(A);
    settings_.direct_size += apart.size();
    levels_ = galerkin_levels(
        with_raised_diagonal(A), settings_.direct_size,
        [&](const CRSMatrix& A_l) { return aggregation_prolongation(A_l, settings, apart); });
    prepare_cycle();
    if (!is_direct(0)) slivers_ = Slivers(levels_[0].A);
  }

  /// On levels from elsewhere. With them, the checks try your cycle apart from your set-up.
  Amg(std::vector<Level> levels, const AmgSettings& settings)
      : levels_(std::move(levels)), settings_(settings) {
    prepare_cycle();
  }

  /// Improves z as a solution of Az = r on level l, without allocating. It starts from the z that
  /// it is given.
  void cycle(std::size_t l, const Vector& r, Vector& z) const;

  void apply(const Vector& r, Vector& z) const override {
    const CRSMatrix& A = levels_[0].A;
    require_application(r, z, A.rows());
    z.fill(0);
    slivers_.relax_forward(A, r, z);
    cycle(0, r, z);
    slivers_.relax_backward(A, r, z);
  }

  /// It keeps each P, since a set-up on Aᵀ would find other aggregates.
  std::unique_ptr<Preconditioner> transposed() const override {
    std::vector<Level> levels = levels_;
    for (Level& level : levels) level.A = level.A.transposed();
    auto M = std::make_unique<Amg>(std::move(levels), settings_);
    M->slivers_ = slivers_.transposed();
    return M;
  }

  const std::vector<Level>& levels() const { return levels_; }

  /// The entries of all levels' matrices, divided by those of A.
  double operator_complexity() const {
    double entries = 0;
    for (const Level& level : levels_) entries += static_cast<double>(level.A.nonzeros());
    return entries / static_cast<double>(levels_[0].A.nonzeros());
  }

 private:
  struct Scratch {
    Vector work;  // of its level's size
    Vector r_c;   // of the next level's size
    Vector z_c;   // likewise
  };

  bool is_last(std::size_t l) const { return l + 1 == levels_.size(); }
  bool is_direct(std::size_t l) const {
    return is_last(l) && levels_[l].A.rows() <= settings_.direct_size;
  }

  void prepare_cycle() {
    if (levels_.empty() || settings_.sweeps == 0 || settings_.visits == 0) {
      throw std::invalid_argument("amg needs at least one level, one sweep and one visit.");
    }
    for (std::size_t l = 0; l < levels_.size(); ++l) {
      const Level& level = levels_[l];
      const Vector coarse(level.P.cols());
      if (is_direct(l)) direct_.emplace(level.A);
      d_.push_back(is_direct(l) ? Vector() : nonzero_diagonal(level.A));
      scratch_.push_back({Vector(level.A.rows()), coarse, coarse});
    }
  }

  std::vector<Level> levels_;
  AmgSettings settings_;
  std::vector<Vector> d_;                 // the diagonal of each level's A
  mutable std::vector<Scratch> scratch_;  // for each level, with arbitrary content
  std::optional<BandedLu> direct_;        // solves the level that `is_direct`, if there is one
  Slivers slivers_;
};

}  // namespace krylab
