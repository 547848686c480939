#pragma once

// Stationary methods: x ← x + M⁻¹(b − Ax) with a fixed M.
//
// Every solver takes its start in x and leaves its last iterate there. One iteration is one
// update of all of x. Those that divide by the diagonal throw std::invalid_argument if it holds a
// zero, and SOR and SSOR throw unless 0 < ω < 2, before they change x.

#include "common/crs_matrix.hpp"
#include "common/monitor.hpp"

namespace krylab {

/// x ← x + ω·M⁻¹(b − Ax). Converges if and only if the spectral radius of I − ωM⁻¹A is below 1.
Result richardson(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                  const Options& options = {}, double omega = 1);

/// M = D. Converges for strictly diagonally dominant A.
Result jacobi(const CRSMatrix& A, Vector& x, const Vector& b, const Options& options = {});

/// M = D + L. Converges for strictly diagonally dominant or symmetric positive definite A.
Result gauss_seidel(const CRSMatrix& A, Vector& x, const Vector& b, const Options& options = {});

enum class Sweep { forward, backward };

/// Relaxes each unknown once, in place: from the first to the last, or from the last to the
/// first. `d` is the diagonal of A. Checks nothing.
void sor_sweep(const CRSMatrix& A, const Vector& d, Vector& x, const Vector& b, double omega,
               Sweep order);

/// One forward sweep per iteration: M = D/ω + L.
Result sor(const CRSMatrix& A, Vector& x, const Vector& b, double omega,
           const Options& options = {});

/// A forward and then a backward sweep per iteration.
Result ssor(const CRSMatrix& A, Vector& x, const Vector& b, double omega,
            const Options& options = {});

// stationary.cpp also defines CRSMatrix::sor_solve and CRSMatrix::ssor_solve.

/// SOR's M as a preconditioner: one sweep on Az = r from z = 0. It refers to A.
class SorPreconditioner final : public Preconditioner {
 public:
  SorPreconditioner(const CRSMatrix& A, double omega, Sweep order = Sweep::forward)
      : A_(A), d_(nonzero_diagonal(A)), omega_(omega), order_(order) {
    require_relaxation(omega);
  }

  void apply(const Vector& r, Vector& z) const override {
    require_application(r, z, d_.size());
    z.fill(0);
    sor_sweep(A_, d_, z, r, omega_, order_);
  }

  std::unique_ptr<Preconditioner> transposed() const override {
    const Sweep reversed = order_ == Sweep::forward ? Sweep::backward : Sweep::forward;
    return built_on_transpose<SorPreconditioner>(A_, omega_, reversed);
  }

 private:
  const CRSMatrix& A_;
  Vector d_;
  double omega_;
  Sweep order_;
};

}  // namespace krylab
