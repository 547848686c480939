#include "common/accuracy/group_balance.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/equilibration.hpp"

namespace krylab {
namespace {

/// For each row, the first row of its group. Links below `share` of either row's norm do not count.
/// Empty if all links count.
std::vector<Index> tight_groups(const CRSMatrix& A, const Vector& norms, double share) {
  std::vector<Index> first(A.rows());
  std::iota(first.begin(), first.end(), 0);
  const auto root = [&first](std::size_t i) {
    while (first[i] != i) i = first[i] = first[first[i]];
    return static_cast<Index>(i);
  };
  bool has_loose_link = false;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) {
      if (std::abs(a) < share * std::max(norms[i], norms[j])) {
        has_loose_link = has_loose_link || a != 0;
      } else {
        const auto [low, high] = std::minmax({root(i), root(j)});
        first[high] = low;
      }
    }
  }
  for (std::size_t i = 0; i < A.rows(); ++i) first[i] = root(i);
  return has_loose_link ? first : std::vector<Index>();
}

/// The sum of a group's equations is s·e = Σr, so |Σr| ≤ ‖s‖₁·‖e‖.
double bound_from(const CRSMatrix& A, const Vector& r, const std::vector<Index>& group) {
  std::vector<long double> sum_of_r(A.rows());
  std::vector<long double> inside(A.rows());  // s, in the columns of the group's own unknowns
  Vector size(A.rows());                      // ‖s‖₁, or more
  for (std::size_t i = 0; i < A.rows(); ++i) {
    sum_of_r[group[i]] += r[i];
    for (const auto [j, a] : A.row(i)) {
      if (group[j] == group[i]) {
        inside[j] += a;
      } else {
        size[group[i]] += std::abs(a);
      }
    }
  }
  for (std::size_t j = 0; j < A.rows(); ++j)
    size[group[j]] += static_cast<double>(std::abs(inside[j]));
  double bound = 0;
  for (std::size_t g = 0; g < A.rows(); ++g) {
    if (size[g] > 0) bound = std::max(bound, static_cast<double>(std::abs(sum_of_r[g])) / size[g]);
  }
  return bound;
}

}  // namespace

double least_solution_size(const CRSMatrix& A, const Vector& r) {
  const Vector norms = row_norms(A);
  double bound = 0;
  for (std::size_t i = 0; i < r.size(); ++i) {
    if (norms[i] > 0) bound = std::max(bound, std::abs(r[i]) / norms[i]);
  }
  for (const double share : {1e-3, 1e-6, 1e-9}) {
    const std::vector<Index> groups = tight_groups(A, norms, share);
    if (groups.empty()) break;
    bound = std::max(bound, bound_from(A, r, groups));
  }
  return bound;
}

}  // namespace krylab
