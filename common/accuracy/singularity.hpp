#pragma once

// Signs that A is singular, and whether Ax = b then has a solution at all.

#include <optional>
#include <string>

#include "common/crs_matrix.hpp"

namespace krylab {

struct Singularity {
  enum class Solutions { unknown, many, none };

  Solutions solutions = Solutions::unknown;
  std::string evidence;  ///< Such as "row 4 is empty". Empty if only elimination has shown it.
  std::string remedy;
  bool is_exact = true;  ///< False if A may only be too near a singular matrix to tell.
  Vector least_squares;  ///< An x with about the smallest residual, if one was found.
};

/// What shows without solving: an empty row or column, or a group of unknowns that can all be
/// raised by the same amount, as with closed walls all round.
std::optional<Singularity> evident_singularity(const CRSMatrix& A, const Vector& b);

/// Finds out by regularised least squares whether b is consistent with a singular A. It takes up to
/// `least_squares_cost` times the work of eliminating A.
void settle_solutions(const CRSMatrix& A, const Vector& b, Singularity& singularity);
inline constexpr double least_squares_cost = 16;

/// A sentence or two that say "singular", and "inconsistent" if there is no solution.
std::string describe(const Singularity& singularity);

}  // namespace krylab
