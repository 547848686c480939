#include "common/equilibration.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {
namespace {

constexpr int most_sweeps = 30;

/// Whether each size lies within a factor of 1. Zero stands for an empty row or column.
bool are_near_one(const Vector& sizes, double factor) {
  return std::all_of(sizes.begin(), sizes.end(), [factor](double size) {
    return size == 0 || (size <= factor && size * factor >= 1);
  });
}

/// Leaves a factor alone where the quotient would be of no use, as for an empty row.
void divide_each(Vector& factors, const Vector& sizes) {
  for (std::size_t i = 0; i < factors.size(); ++i) {
    const double quotient = factors[i] / sizes[i];
    if (std::isnormal(quotient)) factors[i] = quotient;
  }
}

/// Calls `take(i, j, magnitude)` for each entry of RAC.
template <class Take>
void each_magnitude(const CRSMatrix& A, const Vector& R, const Vector& C, Take take) {
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) take(i, j, std::abs(R[i] * a * C[j]));
  }
}

}  // namespace

CRSMatrix Equilibration::of(const CRSMatrix& A) const {
  std::vector<double> values;
  values.reserve(A.nonzeros());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) values.push_back(rows[i] * a * columns[j]);
  }
  return {A.cols(),
          {A.row_starts().begin(), A.row_starts().end()},
          {A.columns().begin(), A.columns().end()},
          std::move(values)};
}

Equilibration equilibrate(const CRSMatrix& A) {
  Vector R(A.rows(), 1);
  Vector C(A.cols(), 1);
  for (int sweep = 1;; ++sweep) {
    Vector sums(A.rows());
    each_magnitude(A, R, C, [&](std::size_t i, std::size_t, double size) { sums[i] += size; });
    divide_each(R, sums);
    sums = Vector(A.cols());
    each_magnitude(A, R, C, [&](std::size_t, std::size_t j, double size) { sums[j] += size; });
    if (sweep == most_sweeps || are_near_one(sums, 4)) return {R, C};
    divide_each(C, sums);
  }
}

Equilibration equilibrate_symmetric(const CRSMatrix& A) {
  Vector S(A.rows(), 1);
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    Vector roots(A.rows());
    each_magnitude(A, S, S, [&](std::size_t i, std::size_t, double size) {
      roots[i] = std::max(roots[i], size);
    });
    for (double& root : roots) root = std::sqrt(root);
    if (are_near_one(roots, 1.01)) break;
    divide_each(S, roots);
  }
  return {S, S};
}

Vector row_norms(const CRSMatrix& A) {
  Vector norms(A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) norms[i] += std::abs(a);
  }
  return norms;
}

Vector entrywise_product(const Vector& x, Vector y) {
  require_size("the second vector of entrywise_product", y.size(), x.size());
  for (std::size_t i = 0; i < y.size(); ++i) y[i] *= x[i];
  return y;
}

}  // namespace krylab
