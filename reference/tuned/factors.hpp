#pragma once

#include "common/method.hpp"
#include "reference/tuned/iteration.hpp"

namespace krylab::tuned {

/// M = (D + L) D⁻¹ (D + U).
struct Factors {
  Pivots pivots;
  std::optional<CRSMatrix> links;  ///< Holds L and U, unless they are A's own.
};

/// The M of a method that sweeps, by the plain solutions' factorisations. If it must be `definite`,
/// a pivot that is not positive is an error.
Factors factorise(const CRSMatrix& A, const Method& method, bool definite);

}  // namespace krylab::tuned
