#pragma once

#include <cstddef>
#include <memory>

#include "common/vector.hpp"

namespace krylab {

/// A linear map, known only by what it does to vectors. That is all a Krylov method needs.
class Operator {
 public:
  virtual ~Operator() = default;

  virtual std::size_t rows() const = 0;
  virtual std::size_t cols() const { return rows(); }

  /// y = Ax. y must have the right size already and must not be x. Its old content is ignored.
  virtual void apply(const Vector& x, Vector& y) const = 0;

  /// y = Aᵀx, on the same terms. Throws unless the operator overrides it.
  virtual void apply_transposed(const Vector& x, Vector& y) const;
};

/// Ax as a new vector. Inside a loop, prefer `apply`, which allocates nothing.
Vector operator*(const Operator& A, const Vector& x);

/// r = b − Ax.
void residual(const Operator& A, const Vector& x, const Vector& b, Vector& r);

/// ‖b − Ax‖ / ‖b‖, or ‖Ax‖ if b = 0.
double relative_residual(const Operator& A, const Vector& x, const Vector& b);

/// An approximation M of A for which systems are cheap to solve.
class Preconditioner {
 public:
  virtual ~Preconditioner() = default;

  /// z = M⁻¹r. z must have r's size already and must not be r. Its old content is ignored.
  virtual void apply(const Vector& r, Vector& z) const = 0;

  /// The preconditioner Mᵀ, for methods that use Aᵀ. Throws unless the class overrides it.
  virtual std::unique_ptr<Preconditioner> transposed() const;
};

/// For `Preconditioner::apply`: throws unless r and z are two different vectors of this size.
void require_application(const Vector& r, const Vector& z, std::size_t size);

/// M = I: no preconditioning.
class Identity final : public Preconditioner {
 public:
  void apply(const Vector& r, Vector& z) const override;
  std::unique_ptr<Preconditioner> transposed() const override;
};

}  // namespace krylab
