#pragma once

// Explicit preconditioning. Each class is a transformed matrix Â with the maps b ↦ b̂ and y ↦ x,
// for `solve_transformed`. Output vectors have the right size, and arbitrary content on entry.

#include <optional>

#include "common/crs_matrix.hpp"
#include "common/transformation.hpp"

namespace krylab {

/// What the two one-sided forms share. They refer to A and M.
class OneSided : public Transformation {
 public:
  OneSided(const Operator& A, const Preconditioner& M) : A_(A), M_(M), work_(A.rows()) {}
  std::size_t rows() const override { return A_.rows(); }

 protected:
  /// Mᵀ, built when it is first needed.
  const Preconditioner& Mt() const {
    if (!Mt_) Mt_ = M_.transposed();
    return *Mt_;
  }

  const Operator& A_;
  const Preconditioner& M_;
  mutable Vector work_;

 private:
  mutable std::unique_ptr<Preconditioner> Mt_;
};

/// Â = M⁻¹A.
class LeftPreconditioned final : public OneSided {
 public:
  using OneSided::OneSided;
  void apply(const Vector& u, Vector& c) const override;
  void apply_transposed(const Vector& u, Vector& c) const override;
  void transform_rhs(const Vector& b, Vector& b_hat) const override;
  void recover(const Vector& y, Vector& x) const override;
};

/// Â = AM⁻¹.
class RightPreconditioned final : public OneSided {
 public:
  using OneSided::OneSided;
  void apply(const Vector& u, Vector& c) const override;
  void apply_transposed(const Vector& u, Vector& c) const override;
  void transform_rhs(const Vector& b, Vector& b_hat) const override;
  void recover(const Vector& y, Vector& x) const override;
};

enum class Scaling {
  rows,       ///< Ã = D⁻¹A
  symmetric,  ///< Ã = D^−½ A D^−½, which keeps Â symmetric for CG and CR
};

/// Ã = diag(left)·A·diag(right) = L̃ + D̃ + Ũ.
struct ScaledMatrix {
  CRSMatrix A_tilde;
  Vector left;
  Vector right;
};

/// Throws BadPivot if an entry of D is zero or, for symmetric scaling, not positive.
ScaledMatrix scale(const CRSMatrix& A, const Vector& D, Scaling scaling);

/// Overwrite v with (I + L)⁻¹v and (I + U)⁻¹v, where L and U are the strict triangles of T.
void solve_unit_lower(const CRSMatrix& T, Vector& v);
void solve_unit_upper(const CRSMatrix& T, Vector& v);

/// Â = (I + L̃)⁻¹ Ã (I + Ũ)⁻¹: the two halves of M = (D + L) D⁻¹ (D + U), one on each side.
class TwoSided : public Transformation {
 public:
  TwoSided(const CRSMatrix& A, const Vector& D, Scaling scaling = Scaling::rows)
      : scaled_(scale(A, D, scaling)), d_tilde_(scaled_.A_tilde.diagonal()), work_(A.rows()) {}

  std::size_t rows() const override { return d_tilde_.size(); }
  void transform_rhs(const Vector& b, Vector& b_hat) const override;
  void recover(const Vector& y, Vector& x) const override;

  void apply(const Vector& u, Vector& c) const override {
    require_application(u, c, rows());
    product(scaled_.A_tilde, u, c);
  }

  /// Âᵀ has the same form as Â, with Ãᵀ in place of Ã.
  void apply_transposed(const Vector& u, Vector& c) const override {
    require_application(u, c, rows());
    if (!transpose_) transpose_ = scaled_.A_tilde.transposed();
    product(*transpose_, u, c);
  }

 protected:
  /// c = (I + L)⁻¹ T (I + U)⁻¹ u, where T = L + D̃ + U is Ã or Ãᵀ.
  virtual void product(const CRSMatrix& T, const Vector& u, Vector& c) const;

  ScaledMatrix scaled_;
  Vector d_tilde_;
  mutable Vector work_;

 private:
  mutable std::optional<CRSMatrix> transpose_;
};

/// The same Â, by two triangular solves and no product with T (Eisenstat, 1981). `product` takes
/// D̃ from `d_tilde_`, and reads only the strict triangles of T.
class Eisenstat : public TwoSided {
 public:
  using TwoSided::TwoSided;

 protected:
  void product(const CRSMatrix& T, const Vector& u, Vector& c) const override;
};

}  // namespace krylab
