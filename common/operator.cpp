#include "common/operator.hpp"

namespace krylab {

void Operator::apply_transposed(const Vector& /*x*/, Vector& /*y*/) const {
  throw std::invalid_argument(
      "this operator has no transposed product. Override apply_transposed, or use a method that "
      "needs none, such as gcr or bicgstab.");
}

Vector operator*(const Operator& A, const Vector& x) {
  Vector y(A.rows());
  A.apply(x, y);
  return y;
}

void residual(const Operator& A, const Vector& x, const Vector& b, Vector& r) {
  require_size("b", b.size(), A.rows());
  A.apply(x, r);
  r = b - r;
}

double relative_residual(const Operator& A, const Vector& x, const Vector& b) {
  Vector r(A.rows());
  residual(A, x, b, r);
  const double scale = norm(b);
  return scale > 0 ? norm(r) / scale : norm(r);
}

std::unique_ptr<Preconditioner> Preconditioner::transposed() const {
  throw std::invalid_argument(
      "this preconditioner has no transpose. Override transposed, or use a method that needs "
      "none, such as gcr or bicgstab.");
}

void require_application(const Vector& r, const Vector& z, std::size_t size) {
  require_size("the vector to precondition", r.size(), size);
  require_size("the vector for the result", z.size(), size);
  if (&r == &z) throw std::invalid_argument("a preconditioner cannot overwrite its input vector.");
}

void Identity::apply(const Vector& r, Vector& z) const {
  require_application(r, z, r.size());
  z = r;
}

std::unique_ptr<Preconditioner> Identity::transposed() const {
  return std::make_unique<Identity>();
}

}  // namespace krylab
