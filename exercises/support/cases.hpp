#pragma once

// Systems for checks. The plain Poisson matrix hides bugs, so these have an uneven diagonal and a
// start that is not zero. They are well conditioned, so that right code agrees to many digits.

#include <functional>
#include <optional>

#include "common/random.hpp"
#include "exercises/support/requests.hpp"

namespace krylab::checks {

struct Case {
  CRSMatrix A;
  Vector x;  ///< The start.
  Vector b;
  std::optional<CRSMatrix> M;  ///< M⁻¹ as a matrix, for a solver that takes a preconditioner.
  std::optional<Equation> equation;  ///< For methods that need the grid.
  std::string kind;  ///< For feedback, if it is no plain grid: "a negative definite matrix".
};

/// Uniform in [−1, 1).
Vector random_vector(Random& random, std::size_t size);

/// A five-point matrix on an nx × ny grid: diagonally dominant, symmetric positive definite.
Case symmetric_case(Random& random, std::size_t nx = 8, std::size_t ny = 8);

/// The same with convection: diagonally dominant and far from symmetric.
Case nonsymmetric_case(Random& random, std::size_t nx = 8, std::size_t ny = 8);

/// A symmetric case with every third diagonal entry negated: indefinite, and still dominant.
Case indefinite_case(Random& random, std::size_t nx = 8, std::size_t ny = 8);

enum class Symmetry { symmetric, nonsymmetric };

/// Diagonally dominant, with entries of both signs on a pattern that is no grid's: rows differ in
/// length, and one holds only its diagonal. If nonsymmetric, so is the pattern.
Case irregular_case(Random& random, Symmetry symmetry, std::size_t size = 60);

/// The case with an M that is not diagonal, and is symmetric positive definite if A is.
Case with_preconditioner(Random& random, Case plain);

/// The case with unknowns i and j linked, symmetrically. It stays diagonally dominant.
Case with_link(Case plain, std::size_t i, std::size_t j);

/// The case with zeros stored at some symmetric places, where elimination would put fill.
Case with_stored_zeros(Random& random, Case plain);

/// A line of points with the same three entries in each row, around the diagonal. Krylov methods
/// need about `size` steps on it and, near (−1, 2, −1) or (−1, 1, 0), do not amplify rounding
/// errors.
Case chain_case(Random& random, std::size_t size, double left = -1, double centre = 2,
                double right = -1);

/// The matrices that a method is meant for.
struct Family {
  Symmetry symmetry;
  bool is_definite = false;         ///< Positive definite ones only.
  bool has_preconditioner = false;  ///< The cases come with a positive definite M.
};

using CaseMaker = std::function<Case(Random&)>;

/// What usual test matrices leave out: a smaller and a larger size, two matrices of one size,
/// stored zeros, tiny units and, unless the family is definite, negative and mixed diagonals.
std::vector<CaseMaker> unusual_cases(const Family& family);

/// A small case with a start of zero.
Case dense_case(const std::vector<std::vector<double>>& A, const Vector& b);

/// The request to solve the case, and the one to apply the method's preconditioner to r.
Message solve_request(const Method& method, const Case& system);
Message precondition_request(const Method& method, const Case& system, const Vector& r);

}  // namespace krylab::checks
