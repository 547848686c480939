#pragma once

#include <memory>
#include <optional>

#include "common/monitor.hpp"
#include "reference/tuned/packed_matrix.hpp"

namespace krylab::tuned {

/// What the monitor needs to know after a step.
struct Progress {
  double residual_norm = 0;
  std::optional<double> rho;  ///< r·M⁻¹r, or a fixed multiple of it.
};

/// A method on packed vectors. It solves Ae = r from e = 0, and hands e over only when asked.
class Iteration {
 public:
  virtual ~Iteration() = default;

  /// Tells a method that finds r·M⁻¹r only on demand whether the monitor will ask for it.
  virtual void stop_by(StopRule) {}

  /// For GMRES: after so many steps it must begin afresh. 0 for any other method.
  virtual std::size_t cycle_length() const { return 0; }

  /// Begins afresh from the residual r. Returns Progress::rho, if the method has it.
  virtual std::optional<double> begin(const Vector& r, double r_norm) = 0;

  /// Returns nothing if a breakdown, which the monitor now knows of, made the step void. GMRES
  /// also returns nothing if the step has ended its cycle early.
  virtual std::optional<Progress> step(Monitor& monitor) = 0;

  /// Adds to x what the steps since the last call have added to e.
  virtual void flush(Vector& x) = 0;
};

class PackedPreconditioner {
 public:
  virtual ~PackedPreconditioner() = default;

  /// z = M⁻¹r. `size` is roughly ‖r‖, by which single precision keeps its numbers in range.
  virtual void apply(const double* r, double* z, double size) = 0;
};

/// Null stands for M = I.
using AnyPreconditioner = std::unique_ptr<PackedPreconditioner>;

// preconditioners.cpp, multigrid/cycle.cpp and amg/cycle.cpp

AnyPreconditioner jacobi_preconditioner(Workspace& workspace, const Vector& diagonal);

/// M = (D + L) D⁻¹ (D + U), with L and U from `factors`.
AnyPreconditioner sweep_preconditioner(Workspace& workspace, const PackedMatrix& factors,
                                       const Vector& D);

/// One V-cycle, or null if it does not suit this matrix. A must have bands, in natural ordering.
AnyPreconditioner multigrid_preconditioner(const PackedOperator& A);

/// One W-cycle. `packed` is A in an ordering for sweeps. 0 ≤ ω ≤ 1 smooths the prolongation.
AnyPreconditioner amg_preconditioner(const CRSMatrix& A, const PackedOperator& packed,
                                     double omega);

// krylov.cpp, gcr.cpp and gmres.cpp: any preconditioner.

std::unique_ptr<Iteration> cg(const PackedOperator& A, AnyPreconditioner M);
std::unique_ptr<Iteration> bicgstab(const PackedOperator& A, AnyPreconditioner M);

/// M⁻¹ must be linear to double precision. `restart` is at least 1.
std::unique_ptr<Iteration> gcr(const PackedOperator& A, AnyPreconditioner M, std::size_t restart);
std::unique_ptr<Iteration> gmres(const PackedOperator& A, AnyPreconditioner M, std::size_t restart);

// two_pass.cpp: M = (D + L) D⁻¹ (D + U) with A's own L and U, where sweeps replace the product.

struct Pivots {
  Vector D;
  std::optional<double> omega;  ///< Set if D is A's diagonal over ω.
};

/// D must be positive.
std::unique_ptr<Iteration> two_pass_cg(Workspace& workspace, const CRSMatrix& A,
                                       const Pivots& pivots);
std::unique_ptr<Iteration> two_pass_bicgstab(Workspace& workspace, const CRSMatrix& A,
                                             const Pivots& pivots);
std::unique_ptr<Iteration> two_pass_ssor(Workspace& workspace, const CRSMatrix& A,
                                         const Pivots& pivots);
std::unique_ptr<Iteration> one_pass_sor(Workspace& workspace, const CRSMatrix& A,
                                        const Pivots& pivots);

}  // namespace krylab::tuned
