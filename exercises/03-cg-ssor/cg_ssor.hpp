#pragma once

// Preconditioned conjugate gradients, and two preconditioners that need no factorisation.

#include "common/crs_matrix.hpp"
#include "common/monitor.hpp"

namespace krylab {

/// CG for symmetric positive definite A and M. Takes its start in x and leaves its last iterate
/// there. One iteration costs one product with A and one application of M⁻¹. Returns
/// Status::not_positive_definite if a step shows that A or M is not.
Result pcg(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
           const Options& options = {});

/// M = D. Throws std::invalid_argument if the diagonal holds a zero.
class JacobiPreconditioner final : public Preconditioner {
 public:
  explicit JacobiPreconditioner(const CRSMatrix& A) : d_(nonzero_diagonal(A)) {}

  /// z = M⁻¹r. z has the right size, and arbitrary content on entry.
  void apply(const Vector& r, Vector& z) const override;

  std::unique_ptr<Preconditioner> transposed() const override {
    return std::make_unique<JacobiPreconditioner>(*this);
  }

 private:
  Vector d_;
};

/// M = ω/(2 − ω) · (D/ω + L) D⁻¹ (D/ω + U), for any A = L + D + U, symmetric or not. It refers to
/// A. Throws std::invalid_argument unless 0 < ω < 2, or if the diagonal holds a zero.
class SsorPreconditioner final : public Preconditioner {
 public:
  SsorPreconditioner(const CRSMatrix& A, double omega)
      : A_(A), d_(nonzero_diagonal(A)), omega_(omega) {
    require_relaxation(omega);
  }

  /// z = M⁻¹r, or a fixed positive multiple of it, which gives PCG the same iterates. z has the
  /// right size, and arbitrary content on entry.
  void apply(const Vector& r, Vector& z) const override;

  std::unique_ptr<Preconditioner> transposed() const override {
    return built_on_transpose<SsorPreconditioner>(A_, omega_);
  }

 private:
  const CRSMatrix& A_;
  Vector d_;
  double omega_;
};

// cg_ssor.cpp also defines CRSMatrix::cgssor_solve.

}  // namespace krylab
