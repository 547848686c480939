#pragma once

// The smallest residual in a Krylov space, found through an orthonormal basis of that space.
//
// Each solver takes its start in x and leaves its last iterate there. One iteration adds one vector
// to the basis. Indices count from 0, here and on the sheet.

#include <cstddef>
#include <vector>

#include "common/crs_matrix.hpp"
#include "common/monitor.hpp"

namespace krylab {

/// The vectors v₀, v₁, …
using Basis = std::vector<Vector>;

/// One step of Arnoldi's process for AM⁻¹, by modified Gram-Schmidt. V holds v₀ … v_k, which are
/// orthonormal but for rounding. Appends v_{k+1}, and returns the k + 2 entries of column k of H.
/// If the last of them is zero, the appended vector is zero too.
Vector arnoldi_step(const Operator& A, const Preconditioner& M, Basis& V);

/// The matrix [c s; −s c], with c² + s² = 1. Unless told otherwise, it is the identity.
struct Rotation {
  double c = 1;
  double s = 0;
};

/// The rotation that turns (a, b) into (√(a² + b²), 0), also where a² or b² would overflow or
/// underflow. For a = b = 0 it has c = 0 and s = 1.
Rotation givens(double a, double b);

/// Replaces (a, b) by G times it.
void rotate(const Rotation& G, double& a, double& b);

/// The problem of making ‖βe₀ − Hy‖ smallest, for a Hessenberg matrix H that grows by columns.
class LeastSquares {
 public:
  /// H has no columns yet.
  explicit LeastSquares(double beta) : g_{beta} {}

  /// Adds the next column. Column k has k + 2 entries.
  void add_column(const Vector& column);

  /// The smallest ‖βe₀ − Hy‖, found without y.
  double residual_norm() const;

  /// The y that gives it, with one entry for each column. Where R's diagonal is zero, so is y.
  Vector solution() const;

 private:
  std::vector<Rotation> rotations_;
  std::vector<Vector> R_;  // by columns: R_[j][i] is in row i
  std::vector<double> g_;  // one entry more than there are columns
};

/// GMRES (Saad and Schultz, 1986), preconditioned from the right, for any nonsingular A and M. It
/// minimises ‖b − Ax‖. A step costs one product with A and one with M⁻¹, and stores one vector.
/// It restarts after every `restart` steps; 0 asks for full GMRES. Memory grows with the steps
/// taken, however large `restart` is. A cycle that gains nothing gives Status::stagnated.
Result gmres(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
             const Options& options = {}, std::size_t restart = 0);

/// MINRES (Paige and Saunders, 1975), for a symmetric A, which may be indefinite, and a symmetric
/// positive definite M. It minimises r·M⁻¹r, which StopRule::preconditioned tests. A step costs
/// one product with A and one with M⁻¹, and the number of stored vectors is fixed. An M that proves
/// indefinite gives Status::not_positive_definite. A zero on R's diagonal gives Status::breakdown.
Result minres(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
              const Options& options = {});

}  // namespace krylab
