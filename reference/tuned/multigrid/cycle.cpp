// A V-cycle in single precision: a preconditioner need not be exact, and half the bytes take half
// the time.

#include <algorithm>
#include <cmath>

#include "reference/tuned/iteration.hpp"
#include "reference/tuned/multigrid/coarsest.hpp"
#include "reference/tuned/multigrid/smoothing.hpp"
#include "reference/tuned/multigrid/transfers.hpp"

namespace krylab::tuned {
namespace {

/// The bands, seen as stencils.
Stencils finest_stencils(const PackedOperator& A) {
  const Bands& bands = A.off_diagonal.bands();
  const Shape& shape = *A.workspace->ordering.shape;
  const auto line = static_cast<Offset>(bands.line);
  const auto ny = static_cast<Offset>(shape.depth > 0 ? shape.depth : shape.lines);
  const Box box{static_cast<Offset>(shape.nx), ny, static_cast<Offset>(shape.lines) / ny, line,
                ny * line};
  Stencils stencils{{box}, {box.dimensions(), false}, bands.lower == bands.upper};
  stencils[centre] = A.diagonal;
  for (int axis = 0; axis < box.dimensions(); ++axis) {
    stencils[-along_axis[axis]] = bands.lower[axis];
    stencils[along_axis[axis]] = bands.upper[axis] + box.shift(along_axis[axis]);
  }
  return stencils;
}

/// Seven bands may also link the last line of a plane to the first of the next, or end in
/// mid-plane.
bool is_a_box(const Stencils& A, const Shape& shape) {
  if (static_cast<std::size_t>(A.ny * A.nz) != shape.lines) return false;
  for (Offset z = 1; z < A.nz; ++z) {
    for (Offset k = A.at(0, 0, z); k < A.at(A.nx, 0, z); ++k) {
      if (A[-along_axis[1]][k] != 0 || A[along_axis[1]][k - A.line] != 0) return false;
    }
  }
  return true;
}

/// The factor that centres the diagonal in the range of float, and makes its largest entry
/// positive.
double scale_for(const Stencils& A) {
  double largest = 0;
  double smallest = HUGE_VAL;
  // Any few hundred entries tell that well enough.
  const Offset size = A.nz * A.plane;
  for (Offset k = 0; k < size; k += size / 500 | 1) {
    const double entry = A[centre][k];
    if (std::abs(entry) > std::abs(largest)) largest = entry;
    if (entry != 0) smallest = std::min(smallest, std::abs(entry));
  }
  if (largest == 0) return 1;
  return std::copysign(std::ldexp(1.0, -(std::ilogb(largest) + std::ilogb(smallest)) / 2), largest);
}

/// One level of the cycle, which owns the rest.
class Cycle {
 public:
  Cycle(const Stencils& A, double scale, std::vector<int> axes, Resources& resources)
      : level_(A, scale, static_cast<int>(axes.size()), resources) {
    for (const int axis : axes) lines_.emplace_back(level_, axis, level_.pivots[lines_.size()]);
    const CoarseLevel next = coarsen(A, resources);
    Interleaved<float> memory(next.coarse, coarse_room(A), 1, A.dimensions(), resources.arena);
    coarse_ = {memory.box(), memory.next_array()};
    restrict_ = restriction_stage(level_, next.restriction, coarse_);
    correct_ = correction_stage(level_, next.prolongation, coarse_);
    std::erase(axes, next.coarse.dimensions());  // a single layer has no lines along z
    if (is_coarsest(next.coarse)) {
      coarsest_.emplace(next.coarse, scale, coarse_.box);
    } else {
      next_ = std::make_unique<Cycle>(next.coarse, scale, axes, resources);
    }
  }

  /// z = up·M⁻¹(down·r). The two vectors may be the same.
  template <class Real>
  void apply(const PlainVector<const Real>& r, const PlainVector<Real>& z, Real down = 1,
             Real up = 1) {
    smooth({start_from(r, down)}, Order::forward, {residual_stage(level_), restrict_});
    if (next_) {
      next_->apply<float>({coarse_.box, coarse_.values}, coarse_);
    } else {
      coarsest_->solve(coarse_.values);
    }
    smooth({correct_}, Order::reverse, {hand_over_to(z, up)});
  }

 private:
  /// Points go over the memory together with the stages before and after them. Lines cannot.
  void smooth(std::vector<Stage> stages, Order order, const std::vector<Stage>& after) const {
    if (lines_.empty()) {
      for (int sweep = 0; sweep < 2; ++sweep) add_point_sweep(level_, order, stages);
    } else {
      level_.in_stages(std::exchange(stages, {}));
      for (std::size_t k = 0; k < lines_.size(); ++k)
        lines_[order == Order::forward ? k : lines_.size() - 1 - k].sweep(order);
    }
    stages.insert(stages.end(), after.begin(), after.end());
    level_.in_stages(stages);
  }

  /// b = r and x = 0.
  template <class Real>
  Stage start_from(const PlainVector<const Real>& r, Real factor) const {
    return [this, &r, factor](std::size_t slab) {
      with_width(level_.resources->width, [&](auto) {
        level_.for_lines(slab, [&](Offset y, Offset z) {
          const Offset first = level_.at(0, y, z);
          level_.split(level_.b + first,
                       [factor, line = r.line(y, z)](Offset i) { return factor * line[i]; });
          std::fill_n(level_.x + first, 2 * level_.half, 0.0F);
        });
      });
    };
  }

  template <class Real>
  Stage hand_over_to(const PlainVector<Real>& to, Real factor) const {
    return [this, &to, factor](std::size_t slab) {
      with_width(level_.resources->width, [&](auto) {
        level_.for_lines(slab, [&](Offset y, Offset z) {
          Real* line = to.line(y, z);
          level_.merge(level_.x + level_.at(0, y, z), factor, line);
          std::fill(line + to.box.nx, line + to.box.line, Real{0});
        });
      });
    };
  }

  Level level_;
  std::vector<LineSmoother> lines_;
  PlainVector<float> coarse_;  // the next level's residual, and then its correction
  Stage restrict_;
  Stage correct_;
  std::unique_ptr<Cycle> next_;
  std::optional<Coarsest> coarsest_;
};

class Multigrid final : public PackedPreconditioner {
 public:
  Multigrid(const Stencils& A, const std::vector<int>& axes, Resources& resources)
      : box_(A), scale_(scale_for(A)), cycle_(A, scale_, axes, resources) {}

  void apply(const double* r, double* z, double size) override {
    const double down = size > 0 ? 1 / size : 1;
    cycle_.apply<double>({box_, r}, {box_, z}, down, scale_ / down);
  }

 private:
  Box box_;
  double scale_;
  Cycle cycle_;
};

/// For a grid that is too small or too narrow to halve.
class Elimination final : public PackedPreconditioner {
 public:
  explicit Elimination(const Stencils& A) : size_(A.nz * A.plane), factors_(A, 1, A) {}

  void apply(const double* r, double* z, double) override {
    std::copy_n(r, size_, z);
    factors_.solve(z);
  }

 private:
  Offset size_;
  Coarsest factors_;
};

}  // namespace

AnyPreconditioner multigrid_preconditioner(const PackedOperator& A) {
  const Stencils stencils = finest_stencils(A);
  if (!is_a_box(stencils, *A.workspace->ordering.shape) || !ends_in_cheap_solve(stencils))
    return {};
  if (is_coarsest(stencils)) return std::make_unique<Elimination>(stencils);
  const std::optional<std::vector<int>> axes = axes_for_lines(stencils);
  if (!axes) return {};
  return std::make_unique<Multigrid>(stencils, *axes, *A.workspace);
}

}  // namespace krylab::tuned
