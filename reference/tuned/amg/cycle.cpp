// Exercise 13's W-cycle, on the vectorised sweeps of rows.hpp. It smooths forward and then
// backward, so that the second sweep and the residual can reuse what the first has found.

#include "amg.hpp"
#include "common/text.hpp"
#include "reference/tuned/amg/aggregation.hpp"
#include "reference/tuned/iteration.hpp"

namespace krylab::tuned {
namespace {

struct Plan {
  Symmetry symmetry;
  double omega;
  std::vector<std::size_t> apart;  ///< Unknowns of the present level that are never aggregated.
  std::size_t direct_size = AmgSettings().direct_size + apart.size();
};

/// One level, which owns the rest.
class AmgLevel {
 public:
  AmgLevel(const CRSMatrix& A, const PackedOperator& packed, Plan& plan)
      : space_(*packed.workspace), links_(packed.off_diagonal) {
    if (A.rows() <= plan.direct_size) {
      direct_.emplace(with_raised_diagonal(A));
      return;
    }
    space_.each_unknown([&](std::size_t, Index k) { inverse_[k] = 1 / packed.diagonal[k]; });
    const AggregatedLevel made = coarsen_by_aggregation(A, plan.symmetry, plan.omega, plan.apart);
    if (made.P.cols == 0) return;
    coarse_space_.width = space_.width;
    coarse_space_.threads = space_.threads;
    coarse_space_.ordering = level_ordering(made.coarse, coarse_space_);
    P_.emplace(space_, coarse_space_.ordering, [&](std::size_t i) { return made.P.row(i); });
    R_.emplace(coarse_space_, space_.ordering, [&](std::size_t i) { return made.R.row(i); });
    r_c_ = coarse_space_.new_vector();
    z_c_ = coarse_space_.new_vector();
    next_ =
        std::make_unique<AmgLevel>(made.coarse, PackedOperator(coarse_space_, made.coarse), plan);
  }

  /// Improves z as a solution of Az = r. If `from_zero`, what z holds is ignored.
  void cycle(const double* r, double* z, bool from_zero) const {
    if (direct_) return solve_directly(r, z);
    smooth(r, z, from_zero);
    if (next_) {
      // The backward sweep has made Dz + Uz = w.
      links_.each([r, z, w = w_](auto& row) { row.set(w, row(r) - row(w) - row.lower(z)); });
      R_->each([r_c = r_c_, w = w_](auto& row) { row.set(r_c, row.lower(w)); });
      next_->cycle(r_c_, z_c_, true);
      if (!next_->direct_) next_->cycle(r_c_, z_c_, false);
      P_->each([z, z_c = z_c_](auto& row) { row.set(z, row(z) + row.lower(z_c)); });
    }
    smooth(r, z, false);
  }

 private:
  /// The forward sweep leaves w = r − Lz.
  void smooth(const double* r, double* z, bool from_zero) const {
    links_.forward([r, z, from_zero, w = w_, inverse = inverse_](auto& row) {
      const auto ahead = from_zero ? decltype(row(z)){} : row.upper(z);
      row.solve_lower(z, row(r),
                      [&](auto rest) { return row(inverse) * (row.set(w, rest) - ahead); });
    });
    links_.backward([z, w = w_, inverse = inverse_](auto& row) {
      row.solve_upper(z, row(w), [&](auto rest) { return row(inverse) * rest; });
    });
  }

  void solve_directly(const double* r, double* z) const {
    const Vector b = space_.unpacked(r);
    Vector x(b.size());
    direct_->apply(b, x);
    space_.pack(x, z);
  }

  Workspace& space_;
  PackedMatrix links_;
  double* inverse_ = space_.new_vector();
  double* w_ = space_.new_vector();
  std::optional<BandedLu> direct_;

  Workspace coarse_space_;
  std::optional<PackedMatrix> P_;
  std::optional<PackedMatrix> R_;
  double* r_c_ = nullptr;
  double* z_c_ = nullptr;
  std::unique_ptr<AmgLevel> next_;
};

class AlgebraicMultigrid final : public PackedPreconditioner {
 public:
  AlgebraicMultigrid(const CRSMatrix& A, const PackedOperator& packed, Plan plan)
      : A_(A),
        space_(*packed.workspace),
        slivers_(A.rows() > plan.direct_size ? Slivers(A) : Slivers()),
        top_(A, packed, plan) {}

  void apply(const double* r, double* z, double) override {
    if (slivers_.size() == 0) {
      space_.clear(z);
      return top_.cycle(r, z, true);
    }
    const Vector plain_r = space_.unpacked(r);
    Vector plain_z(plain_r.size());
    slivers_.relax_forward(A_, plain_r, plain_z);
    space_.pack(plain_z, z);
    top_.cycle(r, z, false);
    plain_z = space_.unpacked(z);
    slivers_.relax_backward(A_, plain_r, plain_z);
    space_.pack(plain_z, z);
  }

 private:
  const CRSMatrix& A_;
  const Workspace& space_;
  Slivers slivers_;
  AmgLevel top_;
};

}  // namespace

AnyPreconditioner amg_preconditioner(const CRSMatrix& A, const PackedOperator& packed,
                                     double omega) {
  if (!(omega >= 0 && omega <= 1))
    throw std::invalid_argument(text("omega is ", omega, ", but amg needs 0 ≤ omega ≤ 1."));
  return std::make_unique<AlgebraicMultigrid>(A, packed,
                                              Plan{packed.symmetry, omega, stiffest_corners(A)});
}

}  // namespace krylab::tuned
