#pragma once

// Start vectors, and two uses of coarser grids: once for a start, and in every iteration.

#include <cstdint>
#include <optional>

#include "common/banded_lu.hpp"
#include "common/coarsening.hpp"
#include "common/random.hpp"

namespace krylab {

/// How an entry depends on ξ, which is uniform in [0, 1), and on the amplitude m.
enum class Distribution {
  uniform,               ///< m·ξ
  exponential,           ///< min(m, −m·ln(1 − ξ) / ln 100)
  reversed_exponential,  ///< m minus the exponential entry
};

/// Entry k comes from the k-th `uniform()` of one `Random(seed)`.
Vector random_start(std::size_t n, Distribution distribution, double m, std::uint64_t seed);

/// Each pump's rate at its nearest node, plus each river's inflow at its `river_nodes`.
Vector source_start(const Site& site, const Grid& grid);

/// The unknowns of `fine`, interpolated bilinearly from p, which holds values on all of `coarse`,
/// the ring included. The grids cover the same rectangle, and need share no interior node.
Vector prolong(const Grid& coarse, const Field& p, const Grid& fine);

/// Solves `coarse_system(system, factor)` with `solve`, adds the boundary ring and prolongs.
Vector two_grid_start(const System& system, double factor,
                      const std::function<Vector(const System& coarse)>& solve);

/// The n × ⌈n/2⌉ matrix that interpolates a line of n points linearly from the points
/// `kept_point(c, n)`. For n ≤ 2 there is one kept point, and every point takes its value.
CRSMatrix line_interpolation(std::size_t n);

/// The coarse matrix PᵀAP.
CRSMatrix galerkin_product(const CRSMatrix& A, const CRSMatrix& P);

/// One V-cycle from z = 0, with forward Gauss-Seidel sweeps on the way down and as many backward
/// ones on the way up, so that M is symmetric if A is. An object is one level, and owns the next.
/// It refers to A and to the lattice.
class Multigrid final : public Preconditioner {
 public:
  /// A level with at most `direct_size` unknowns is solved by elimination.
  Multigrid(const CRSMatrix& A, const Lattice& lattice, std::size_t sweeps = 2,
            std::size_t direct_size = 400)
      : A_(A), lattice_(lattice), sweeps_(sweeps), direct_size_(direct_size) {
    if (sweeps == 0 || direct_size == 0) {
      throw std::invalid_argument("multigrid's sweeps and direct_size must be at least 1.");
    }
    if (A.rows() <= direct_size) {
      direct_.emplace(A);
      return;
    }
    d_ = nonzero_diagonal(A);
    Coarsening coarsening = coarsen(A, lattice, line_interpolation);
    P_ = std::move(coarsening.P);
    coarse_lattice_ = std::move(coarsening.lattice);
    coarse_A_ = galerkin_product(A, P_);
    coarse_ = std::make_unique<Multigrid>(coarse_A_, coarse_lattice_, sweeps, direct_size);
    work_ = Vector(P_.rows());
    r_c_ = z_c_ = Vector(P_.cols());
  }
  Multigrid(const Multigrid&) = delete;
  Multigrid& operator=(const Multigrid&) = delete;

  /// z = M⁻¹r, without allocating. z has the right size, and arbitrary content on entry.
  void apply(const Vector& r, Vector& z) const override;

  std::unique_ptr<Preconditioner> transposed() const override {
    return built_on_transpose<Multigrid>(A_, lattice_, sweeps_, direct_size_);
  }

  std::size_t levels() const { return direct_ ? 1 : 1 + coarse_->levels(); }

 private:
  const CRSMatrix& A_;
  const Lattice& lattice_;
  std::size_t sweeps_;
  std::size_t direct_size_;
  std::optional<BandedLu> direct_;  // set on the coarsest level, which has nothing of the rest

  Vector d_;     // the diagonal of A
  CRSMatrix P_;  // from the next level to this one
  Lattice coarse_lattice_;
  CRSMatrix coarse_A_;
  std::unique_ptr<Multigrid> coarse_;
  mutable Vector work_;  // of this level's size
  mutable Vector r_c_;   // of the next level's size
  mutable Vector z_c_;   // likewise
};

}  // namespace krylab
