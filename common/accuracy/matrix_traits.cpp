#include "common/accuracy/matrix_traits.hpp"

#include <algorithm>
#include <cmath>

#include "common/equilibration.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

double spread_of(const Vector& sizes) {
  const double largest = max_norm(sizes);
  double smallest = largest;
  for (const double size : sizes) smallest = size > 0 ? std::min(smallest, size) : smallest;
  return largest > 0 ? std::min(largest / smallest, 1e308) : 1;
}

}  // namespace

MatrixTraits::MatrixTraits(const CRSMatrix& A) : is_symmetric(A.is_symmetric()) {
  const Vector d = A.diagonal();
  const Vector rows = row_norms(A);
  Vector columns(A.cols());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    ++(d[i] > 0 ? positive : d[i] < 0 ? negative : zero);
    if (rows[i] > 2.000001 * std::abs(d[i])) has_dominant_diagonal = false;
    for (const auto [j, a] : A.row(i)) {
      columns[j] += std::abs(a);
      if (j != i && (d[i] > 0 ? a > 0 : a < 0)) is_like_diffusion = false;
    }
  }
  spread = std::max(spread_of(rows), spread_of(columns));
}

std::string describe_bad_scaling(const MatrixTraits& traits) {
  return "badly scaled: its rows or columns differ in size by a factor of " +
         roughly(traits.spread);
}

std::string describe(const MatrixTraits& traits) {
  const std::string diagonal =
      traits.zero > 0 ? text(traits.zero, traits.zero == 1 ? " zero" : " zeros", " on its diagonal")
      : traits.negative == 0 ? "a positive diagonal"
      : traits.positive == 0 ? "a negative diagonal"
                             : "both signs on its diagonal";
  return text(traits.is_symmetric ? "symmetric" : "not symmetric", ", with ", diagonal,
              traits.is_badly_scaled() ? ", and " + describe_bad_scaling(traits) : "");
}

bool is_triangular(const CRSMatrix& A) {
  bool has_lower = false;
  bool has_upper = false;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    has_lower = has_lower || A.lower(i).size() > 0;
    has_upper = has_upper || A.upper(i).size() > 0;
  }
  return has_lower != has_upper;
}

bool is_definite(const CRSMatrix& A, double sign) {
  // Row i of the factor runs from column first[i] to the diagonal.
  std::vector<std::size_t> first(A.rows());
  std::vector<std::vector<double>> L(A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    first[i] = A.lower(i).size() > 0 ? (*A.lower(i).begin()).column : i;
    for (std::size_t j = first[i]; j <= i; ++j) {
      double sum = sign * A(i, j);
      for (std::size_t k = std::max(first[i], first[j]); k < j; ++k)
        sum -= L[i][k - first[i]] * L[j][k - first[j]];
      if (j == i && !(sum > 0)) return false;
      L[i].push_back(j == i ? std::sqrt(sum) : sum / L[j].back());
    }
  }
  return true;
}

}  // namespace krylab
