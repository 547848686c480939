// Exercise 12. README.md is the sheet, and gmres.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check gmres

#include "gmres.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace krylab {

Vector arnoldi_step(const Operator& A, const Preconditioner& M, Basis& V) {
  throw NotImplemented("arnoldi_step");
}

Rotation givens(double a, double b) {
  throw NotImplemented("givens");
}

void rotate(const Rotation& G, double& a, double& b) {
  throw NotImplemented("rotate");
}

void LeastSquares::add_column(const Vector& column) {
  throw NotImplemented("LeastSquares::add_column");
}

double LeastSquares::residual_norm() const {
  throw NotImplemented("LeastSquares::residual_norm");
}

Vector LeastSquares::solution() const {
  throw NotImplemented("LeastSquares::solution");
}

Result gmres(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
             const Options& options, std::size_t restart) {
  // Remove this line when you come to its task.
  if (restart > 0) throw NotImplemented("restarting");

  throw NotImplemented("gmres");
}

Result minres(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
              const Options& options) {
  throw NotImplemented("minres");
}

}  // namespace krylab
