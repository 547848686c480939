#include "reference/tuned/amg/aggregation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "amg.hpp"

namespace krylab::tuned {
namespace {

constexpr Index free_unknown = std::numeric_limits<Index>::max();

class Aggregation {
 public:
  Aggregation(const CRSMatrix& A, Symmetry symmetry, std::vector<std::size_t>& apart)
      : A_(A),
        symmetry_(symmetry),
        d_(nonzero_diagonal(A)),
        bound_(A.rows()),
        of_(A.rows(), free_unknown) {
    for (std::size_t i = 0; i < A.rows(); ++i) bound_[i] = bound_of_row(i);
    for (const std::size_t i : apart) bound_[i] = HUGE_VAL;
    for (std::size_t i = 0; i < A.rows(); ++i) {
      if (of_[i] == free_unknown) try_as_root(i);
    }
    for (std::size_t& i : apart) {
      of_[i] = count_;
      i = count_++;
    }
    grow();
    grow();
  }

  /// (I − ωD⁻¹Ã)T.
  SparseRows prolongation(double omega) const {
    SparseRows P(count_, A_.nonzeros());
    // One more column takes the terms of free unknowns, which spares a branch for each.
    RowSums row(count_ + 1);
    for (std::size_t i = 0; i < A_.rows(); ++i) {
      const double factor = -omega / d_[i];
      for (const auto [j, a_ij] : A_.row(i)) {
        // The diagonal and the weak links count for the unknown's own aggregate.
        const bool is_smoothed = is_strong(i, a_ij) & (omega != 0);
        row.add(std::min(of_[i + is_smoothed * (j - i)], count_), factor * a_ij);
      }
      row.add(std::min(of_[i], count_), 1);
      row.append_to(P);
    }
    return P;
  }

 private:
  /// The least strong link, with the sign that such a link has: the opposite of the diagonal's.
  double bound_of_row(std::size_t i) const {
    const double sign = std::copysign(1.0, -d_[i]);
    double largest = 0;
    for (const auto [j, a_ij] : A_.row(i)) largest = std::max(largest, sign * a_ij);
    return sign * std::max(AmgSettings().theta * largest, least_weight * std::abs(d_[i]));
  }

  bool is_strong(std::size_t i, double a_ij) const {
    return std::copysign(1.0, bound_[i]) * a_ij >= std::abs(bound_[i]);
  }

  bool are_partners(std::size_t i, std::size_t j, double a_ij) const {
    return is_strong(i, a_ij) && is_strong(j, symmetry_ == Symmetry::vouched_for ? a_ij : A_(j, i));
  }

  void try_as_root(std::size_t i) {
    for (const auto [j, a_ij] : A_.row(i)) {
      if (of_[j] != free_unknown && are_partners(i, j, a_ij)) return;
    }
    for (const auto [j, a_ij] : A_.row(i)) {
      if (are_partners(i, j, a_ij)) of_[i] = of_[j] = count_;
    }
    if (of_[i] != free_unknown) ++count_;
  }

  void grow() {
    const std::vector<Index> before = of_;
    for (std::size_t i = 0; i < before.size(); ++i) {
      if (before[i] != free_unknown) continue;
      double strongest = 0;
      for (const auto [j, a_ij] : A_.row(i)) {
        if (before[j] == free_unknown || !is_strong(i, a_ij) || std::abs(a_ij) <= strongest)
          continue;
        strongest = std::abs(a_ij);
        of_[i] = before[j];
      }
    }
  }

  const CRSMatrix& A_;
  Symmetry symmetry_;
  Vector d_;
  Vector bound_;
  std::vector<Index> of_;  // the aggregate of each unknown
  Index count_ = 0;
};

/// Nothing if RAP has more than `limit` entries.
std::optional<AggregatedLevel> galerkin(const CRSMatrix& A, SparseRows P, std::size_t limit) {
  SparseRows R = P.transposed();
  SparseRows RAP(P.cols, limit);
  RowSums row_of_RA(A.cols());
  RowSums row_of_RAP(P.cols);
  for (std::size_t i = 0; i < R.rows(); ++i) {
    for (const auto [k, r] : R.row(i)) {
      for (const auto [j, a] : A.row(k)) row_of_RA.add(j, r * a);
    }
    // On a mesh, these rows are scattered, and waiting for each in turn would take half the time.
    for (const Index k : row_of_RA.columns()) prefetch(P.row(k));
    for (const auto [k, r] : R.row(std::min(i + 1, R.rows() - 1))) prefetch(A.row(k));
    row_of_RA.drain([&](std::size_t k, double ra) {
      for (const auto [j, p] : P.row(k)) row_of_RAP.add(j, ra * p);
    });
    row_of_RAP.append_to(RAP);
    if (RAP.values.size() > limit) return {};
  }
  RAP = RAP.transposed().transposed();  // which sorts its rows
  CRSMatrix coarse(RAP.cols, std::move(RAP.starts), std::move(RAP.columns), std::move(RAP.values));
  return AggregatedLevel{std::move(P), std::move(R), with_raised_diagonal(std::move(coarse))};
}

}  // namespace

AggregatedLevel coarsen_by_aggregation(const CRSMatrix& A, Symmetry symmetry, double omega,
                                       std::vector<std::size_t>& apart) {
  const Aggregation aggregation(A, symmetry, apart);
  const std::size_t limit = A.nonzeros() + apart.size() * apart.size();
  if (auto smoothed = galerkin(A, aggregation.prolongation(omega), limit))
    return std::move(*smoothed);
  return galerkin(A, aggregation.prolongation(0), limit).value();
}

}  // namespace krylab::tuned
