#pragma once

// What one pass over a matrix shows.

#include <cstddef>
#include <string>

#include "common/crs_matrix.hpp"

namespace krylab {

struct MatrixTraits {
  explicit MatrixTraits(const CRSMatrix& A);

  bool is_symmetric = false;
  bool has_dominant_diagonal = true;  ///< No row's other entries outweigh it.
  bool is_like_diffusion = true;      ///< No other entry has the sign of its row's diagonal.
  // How many diagonal entries are of each kind.
  std::size_t positive = 0;
  std::size_t negative = 0;
  std::size_t zero = 0;
  /// The largest row's size over the smallest one's, or the same for columns if that is more.
  double spread = 1;

  bool has_one_sign() const { return zero == 0 && (positive == 0 || negative == 0); }
  bool may_be_definite() const { return is_symmetric && has_one_sign(); }
  bool is_badly_scaled() const { return spread >= 1e5; }
};

/// "badly scaled: …", with the spread.
std::string describe_bad_scaling(const MatrixTraits& traits);

/// Such as "symmetric, with a positive diagonal".
std::string describe(const MatrixTraits& traits);

/// Whether A stores entries on one side of its diagonal only.
bool is_triangular(const CRSMatrix& A);

/// Whether Cholesky's factorisation of sign·A exists. A must be symmetric, with a narrow band.
bool is_definite(const CRSMatrix& A, double sign);

}  // namespace krylab
