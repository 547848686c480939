// A V(1,1) cycle in single precision: a preconditioner need not be exact, and half the bytes take
// half the time.

#include <algorithm>
#include <cmath>

#include "common/banded_lu.hpp"
#include "reference/tuned/iteration.hpp"
#include "reference/tuned/level.hpp"

namespace krylab::tuned {
namespace {

using Offset = Level::Offset;

/// The bands, seen as stencils.
Stencils finest_stencils(const PackedOperator& A) {
  const Bands& bands = A.off_diagonal.bands();
  const Shape& shape = *A.workspace->ordering.shape;
  const auto line = static_cast<Offset>(bands.line);
  Stencils stencils{{static_cast<Offset>(shape.nx), static_cast<Offset>(shape.lines), line},
                    false,
                    bands.lower == bands.upper};
  const Offset origin = line + 1;
  stencils.planes[centre] = A.diagonal - origin;
  stencils.planes[direction(-1, 0)] = bands.lower[0] - origin;
  stencils.planes[direction(0, -1)] = bands.lower[1] - origin;
  stencils.planes[direction(1, 0)] = bands.upper[0] + 1 - origin;
  stencils.planes[direction(0, 1)] = bands.upper[1] + line - origin;
  return stencils;
}

Level make_level(Workspace& workspace, const Stencils& A, double scale) {
  constexpr Offset per_cache_line = 16;
  const Offset half = ((A.nx / 2 + 1) / per_cache_line + 1) * per_cache_line;
  Level level{&workspace, A.nx, A.ny, half, A.has_corners};
  for (float** vector : {&level.b, &level.x, &level.r})
    *vector = workspace.arena.take<float>(level.size(), 1);
  for (int d = 0; d < 9; ++d) {
    if (A.planes[d] == nullptr) continue;
    level.links[d] = workspace.arena.take<float>(level.size());
    level.for_lines(1, level.ny, 1,
                    [&](Offset j) { level.split(&A(d, 1, j), scale, level.links[d], j); });
  }
  return level;
}

// The transfers pass through the coarse level's r, which is free, with its lines in plain order.

void restrict_residual(const Level& fine, const Level& coarse) {
  fine.for_lines(1, coarse.ny, 1, [fine, coarse](Offset J) {
    float* line = coarse.r + coarse.at(0, J);
#pragma omp simd
    for (Offset I = 1; I <= coarse.nx; ++I) {
      const auto term = [&](int dx, int dy) {
        return fine.restriction(direction(dx, dy), I, J) * fine.r[fine.at(dx, 2 * J + dy) + I];
      };
      line[I] = fine.r[fine.at(0, 2 * J) + I] + term(-1, 0) + term(1, 0) + term(0, -1) +
                term(0, 1) + term(-1, -1) + term(1, -1) + term(-1, 1) + term(1, 1);
    }
    coarse.split(line + 1, 1.0F, coarse.b, J);
    std::fill_n(line, coarse.nx + 1, 0.0F);
  });
}

void add_correction(const Level& fine, const Level& coarse) {
  // Neighbouring coarse lines share a fine one, so they take turns.
  for (const Offset first : {1, 2}) {
    fine.for_lines(first, coarse.ny, 2, [fine, coarse](Offset J) {
      float* line = coarse.r + coarse.at(0, J);
      coarse.merge(coarse.x, J, 1.0F, line + 1);
      line[0] = line[coarse.nx + 1] = 0;
      for (int dy = -1; dy <= 1; ++dy) {
        float* even = fine.x + fine.at(0, 2 * J + dy);
        float* odd = fine.x + fine.at(1, 2 * J + dy);
        const float* west = &fine.prolongation(direction(-1, dy), 0, J);
        const float* middle = &fine.prolongation(direction(0, dy), 0, J);
        const float* east = &fine.prolongation(direction(1, dy), 0, J);
#pragma omp simd
        for (Offset I = 0; I <= coarse.nx; ++I) {
          even[I] += middle[I] * line[I];
          odd[I] += east[I] * line[I] + west[I + 1] * line[I + 1];
        }
      }
      std::fill_n(line, coarse.nx + 1, 0.0F);
    });
  }
}

/// Banded LU. The points are numbered along the shorter side, which keeps the band narrow.
class Coarsest {
 public:
  Coarsest(const Stencils& A, double scale)
      : nx_(A.nx), ny_(A.ny), factors_(matrix(A, scale)), b_(A.nx * A.ny), x_(b_.size()) {}

  void solve(const Level& level) {
    each_point([&](Offset i, Offset j) { b_[number(i, j)] = level.b[level.at(i, j)]; });
    factors_.apply(b_, x_);
    each_point([&](Offset i, Offset j) {
      level.x[level.at(i, j)] = static_cast<float>(x_[number(i, j)]);
    });
  }

 private:
  std::size_t number(Offset i, Offset j) const {
    return nx_ <= ny_ ? (j - 1) * nx_ + i - 1 : (i - 1) * ny_ + j - 1;
  }

  template <class Body>
  void each_point(const Body& body) const {
    for (Offset j = 1; j <= ny_; ++j) {
      for (Offset i = 1; i <= nx_; ++i) body(i, j);
    }
  }

  CRSMatrix matrix(const Stencils& A, double scale) const {
    std::vector<Triplet> entries;
    each_point([&](Offset i, Offset j) {
      const std::size_t row = number(i, j);
      if (A(centre, i, j) == 0) entries.push_back({row, row, 1});  // a hole in the grid
      for (int d = 0; d < 9; ++d) {
        if (A.planes[d] == nullptr || A(d, i, j) == 0) continue;
        entries.push_back({row, number(i + d % 3 - 1, j + d / 3 - 1), scale * A(d, i, j)});
      }
    });
    const std::size_t size = nx_ * ny_;
    return {size, size, entries};
  }

  Offset nx_;
  Offset ny_;
  BandedLu factors_;
  Vector b_;
  Vector x_;
};

class Multigrid final : public PackedPreconditioner {
 public:
  explicit Multigrid(const PackedOperator& A)
      : line_(static_cast<Offset>(A.workspace->ordering.unit)) {
    constexpr Offset small_enough = 600;
    Workspace& workspace = *A.workspace;
    double largest = 0;
    for (std::size_t k = 0; k < workspace.ordering.size; ++k)
      largest = std::max(largest, std::abs(A.diagonal[k]));
    scale_ = 1 / largest;
    Stencils stencils = finest_stencils(A);
    const Smoothers smoothers = choose_smoothers(stencils);
    while (true) {
      Level& level = levels_.emplace_back(make_level(workspace, stencils, scale_));
      if (level.nx * level.ny <= small_enough || std::min(level.nx, level.ny) < 4) break;
      prepare_smoothers(level, smoothers, !stencils.symmetric, workspace.arena);
      const CoarseLevel next = coarsen(stencils, workspace.arena);
      level.prolongation = next.prolongation;
      level.restriction = next.restriction;
      stencils = next.coarse;
    }
    coarsest_.emplace(stencils, scale_);
  }

  void apply(const double* r, double* z, double size) override {
    const Level& top = levels_[0];
    const double down = size > 0 ? 1 / size : 1;
    const double up = scale_ / down;
    top.for_lines(1, top.ny, 1, [&](Offset j) { top.split(r + (j - 1) * line_, down, top.b, j); });
    const std::size_t last = levels_.size() - 1;
    for (std::size_t l = 0; l < last; ++l) {
      smooth_before(levels_[l]);
      restrict_residual(levels_[l], levels_[l + 1]);
    }
    coarsest_->solve(levels_[last]);
    for (std::size_t l = last; l-- > 0;) {
      add_correction(levels_[l], levels_[l + 1]);
      smooth_after(levels_[l]);
    }
    top.for_lines(1, top.ny, 1, [&](Offset j) {
      double* z_j = z + (j - 1) * line_;
      top.merge(top.x, j, up, z_j);
      std::fill(z_j + top.nx, z_j + line_, 0.0);
    });
  }

 private:
  Offset line_;
  double scale_ = 1;  // brings A into the range of float
  std::vector<Level> levels_;
  std::optional<Coarsest> coarsest_;
};

}  // namespace

AnyPreconditioner multigrid_preconditioner(const PackedOperator& A) {
  return std::make_unique<Multigrid>(A);
}

}  // namespace krylab::tuned
