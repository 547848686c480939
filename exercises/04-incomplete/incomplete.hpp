#pragma once

// Incomplete factorisations. Each works on any sparsity pattern with a nonzero diagonal, and
// throws BadPivot, with the row (from 0) and the value, at the first pivot that it cannot use.
// A zero or missing diagonal entry of A is refused with std::invalid_argument.

#include "common/crs_matrix.hpp"

namespace krylab {

/// ILU(0): Gaussian elimination that drops every entry outside A's pattern. The result has that
/// pattern, and holds U on and above the diagonal and L below it; L's unit diagonal is implied.
/// A zero pivot is bad.
CRSMatrix ilu0_factors(const CRSMatrix& A);

/// IC(0) of a symmetric A: the L with the pattern of A's lower triangle, diagonal included, for
/// which LLᵀ agrees with A on that pattern. The pivot is l_ii², and is bad unless it is positive.
CRSMatrix ic0_factor(const CRSMatrix& A);

/// The D of RILU(ω), for M = (D + L) D⁻¹ (D + U) with A's own L and U. ω = 0 gives M the diagonal
/// of A, and ω = 1 (MILU) gives it the row sums of A. A zero pivot is bad.
Vector rilu_pivots(const CRSMatrix& A, double omega);

/// Factors from elsewhere. With them, the checks try your `apply` apart from your factorisation.
struct GivenFactors {
  CRSMatrix matrix;
};

/// M = LU, from `ilu0_factors`.
class Ilu0 final : public Preconditioner {
 public:
  explicit Ilu0(const CRSMatrix& A) : Ilu0(A, {ilu0_factors(A)}) {}
  Ilu0(const CRSMatrix& A, GivenFactors LU)
      : A_(A), LU_(std::move(LU.matrix)), pivots_(LU_.diagonal()) {}

  /// z = M⁻¹r. z has the right size, and arbitrary content on entry.
  void apply(const Vector& r, Vector& z) const override;

  std::unique_ptr<Preconditioner> transposed() const override {
    return built_on_transpose<Ilu0>(A_);
  }

  /// The diagonal of U.
  const Vector& pivots() const { return pivots_; }

 private:
  const CRSMatrix& A_;
  CRSMatrix LU_;
  Vector pivots_;
};

/// M = LLᵀ, from `ic0_factor`.
class Ic0 final : public Preconditioner {
 public:
  explicit Ic0(const CRSMatrix& A) : Ic0(A, {ic0_factor(A)}) {}
  Ic0(const CRSMatrix& /*A*/, GivenFactors L)
      : L_(std::move(L.matrix)), Lt_(L_.transposed()), d_(L_.diagonal()) {}

  /// z = M⁻¹r. z has the right size, and arbitrary content on entry.
  void apply(const Vector& r, Vector& z) const override;

  std::unique_ptr<Preconditioner> transposed() const override {
    return std::make_unique<Ic0>(*this);
  }

 private:
  CRSMatrix L_;
  CRSMatrix Lt_;
  Vector d_;  // the diagonal of L
};

/// M = (D + L) D⁻¹ (D + U), for pivots D such as those of `rilu_pivots`. It refers to A.
class DiagonalIlu final : public Preconditioner {
 public:
  DiagonalIlu(const CRSMatrix& A, Vector D) : A_(A), D_(std::move(D)) {
    require_size("the vector of pivots", D_.size(), A.rows());
  }

  /// z = M⁻¹r. z has the right size, and arbitrary content on entry.
  void apply(const Vector& r, Vector& z) const override;

  std::unique_ptr<Preconditioner> transposed() const override {
    return built_on_transpose<DiagonalIlu>(A_, D_);
  }

 private:
  const CRSMatrix& A_;
  Vector D_;
};

}  // namespace krylab
