#include "common/slivers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <queue>
#include <stdexcept>
#include <utility>

#include "common/banded_lu.hpp"

namespace krylab {
namespace {

/// Two unknowns are tied if |a_ij| is at least this share of √|a_ii·a_jj|.
constexpr double tight_share = 0.25;

// These bound the work for each group.
constexpr std::size_t largest_sliver = 16;
constexpr std::size_t longest_sliver_row = 200;

/// Unknown i and those that are tied to it, or nothing unless a later one is tied by an entry of
/// the diagonal's sign.
std::vector<std::size_t> sliver_at(const CRSMatrix& A, const Vector& d, std::size_t i) {
  const auto share = [&](std::size_t j, double a_ij) {
    return a_ij / std::copysign(std::sqrt(std::abs(d[i])) * std::sqrt(std::abs(d[j])), d[i]);
  };
  bool is_sliver = false;
  for (const auto [j, a_ij] : A.upper(i))
    is_sliver = is_sliver || ((a_ij > 0) == (d[i] > 0) && share(j, a_ij) >= tight_share);
  if (!is_sliver) return {};
  std::vector<std::size_t> unknowns;
  for (const auto [j, a_ij] : A.row(i)) {
    if (std::abs(share(j, a_ij)) >= tight_share && A.row(j).size() <= longest_sliver_row) {
      unknowns.push_back(j);
    }
  }
  return unknowns;
}

/// Row by row, or nothing if the block is singular.
std::vector<double> inverse_of_block(const CRSMatrix& A, const std::vector<std::size_t>& unknowns) {
  const std::size_t m = unknowns.size();
  std::vector<Triplet> block;
  for (std::size_t k = 0; k < m; ++k) {
    for (std::size_t l = 0; l < m; ++l) block.push_back({k, l, A(unknowns[k], unknowns[l])});
  }
  std::vector<double> inverse(m * m);
  try {
    const BandedLu factors(CRSMatrix(m, m, block));
    Vector column(m);
    for (std::size_t l = 0; l < m; ++l) {
      Vector unit(m);
      unit[l] = 1;
      factors.apply(unit, column);
      for (std::size_t k = 0; k < m; ++k) inverse[k * m + l] = column[k];
    }
  } catch (const std::invalid_argument&) {
    return {};
  }
  return inverse;
}

/// The size that each diagonal entry would have without slivers: the largest of the neighbours'
/// smallest neighbours. That levels a narrow ridge of large entries, and keeps a whole zone of
/// them, as in sand beside clay. It is worked out on demand, since most rows never need it.
class UsualDiagonal {
 public:
  UsualDiagonal(const CRSMatrix& A, const Vector& d) : A_(A), d_(d), smallest_(d.size()) {}

  double operator()(std::size_t i) {
    double usual = 0;
    for (const auto [j, a_ij] : A_.row(i)) {
      if (a_ij != 0) usual = std::max(usual, smallest_near(j));
    }
    return usual;
  }

 private:
  double smallest_near(std::size_t i) {
    if (smallest_[i] > 0) return smallest_[i];
    double smallest = INFINITY;
    for (const auto [j, a_ij] : A_.row(i)) {
      if (a_ij != 0) smallest = std::min(smallest, std::abs(d_[j]));
    }
    return smallest_[i] = smallest;
  }

  const CRSMatrix& A_;
  const Vector& d_;
  Vector smallest_;  // 0 until it is known
};

}  // namespace

Slivers::Slivers(const CRSMatrix& A) {
  const Vector d = nonzero_diagonal(A);
  for (std::size_t i = 0; i < A.rows(); ++i) {
    std::vector<std::size_t> unknowns = sliver_at(A, d, i);
    if (unknowns.size() < 2 || unknowns.size() > largest_sliver) continue;
    std::vector<double> inverse = inverse_of_block(A, unknowns);
    if (!inverse.empty()) groups_.push_back({std::move(unknowns), std::move(inverse)});
  }
}

void Slivers::relax(const Group& group, const CRSMatrix& A, const Vector& r, Vector& z) {
  const std::size_t m = group.unknowns.size();
  std::array<double, largest_sliver> defect{};
  for (std::size_t k = 0; k < m; ++k) {
    defect[k] = r[group.unknowns[k]];
    for (const auto [j, a] : A.row(group.unknowns[k])) defect[k] -= a * z[j];
  }
  for (std::size_t k = 0; k < m; ++k) {
    for (std::size_t l = 0; l < m; ++l) {
      z[group.unknowns[k]] += group.inverse[k * m + l] * defect[l];
    }
  }
}

void Slivers::relax_forward(const CRSMatrix& A, const Vector& r, Vector& z) const {
  for (const Group& group : groups_) relax(group, A, r, z);
}

void Slivers::relax_backward(const CRSMatrix& A, const Vector& r, Vector& z) const {
  for (std::size_t k = groups_.size(); k-- > 0;) relax(groups_[k], A, r, z);
}

Slivers Slivers::transposed() const {
  Slivers result = *this;
  for (Group& group : result.groups_) {
    const std::size_t m = group.unknowns.size();
    for (std::size_t k = 0; k < m; ++k) {
      for (std::size_t l = 0; l < k; ++l) {
        std::swap(group.inverse[k * m + l], group.inverse[l * m + k]);
      }
    }
  }
  return result;
}

// An entry's stiffness is its size over the usual diagonal there. A search starts from the
// stiff entries of the diagonal's sign, and follows the stiffest links first.
std::vector<std::size_t> stiffest_corners(const CRSMatrix& A) {
  constexpr double least_stiffness = 3;
  const Vector d = nonzero_diagonal(A);
  UsualDiagonal usual(A, d);
  std::priority_queue<std::pair<double, std::size_t>> candidates;
  const auto offer = [&candidates](double stiffness, std::size_t i) {
    if (stiffness > least_stiffness) candidates.emplace(stiffness, i);
  };
  for (std::size_t i = 0; i < d.size(); ++i) {
    double largest = 0;
    for (const auto [j, a_ij] : A.row(i)) {
      if (j != i) largest = std::max(largest, d[i] > 0 ? a_ij : -a_ij);
    }
    if (largest > 0) offer(largest / usual(i), i);
  }
  const double most = std::min(2 * std::sqrt(static_cast<double>(d.size())), 2000.0);
  std::vector<std::size_t> corners;
  std::vector<bool> is_taken(d.size());
  while (!candidates.empty() && static_cast<double>(corners.size() + 1) <= most) {
    const auto [stiffness, i] = candidates.top();
    candidates.pop();
    if (is_taken[i]) continue;
    is_taken[i] = true;
    corners.push_back(i);
    const double usual_here = usual(i);
    for (const auto [j, a_ij] : A.row(i))
      offer(std::min(stiffness, std::abs(a_ij) / usual_here), j);
  }
  return corners;
}

}  // namespace krylab
