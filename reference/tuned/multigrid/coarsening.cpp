#include "reference/tuned/multigrid/coarsening.hpp"

#include <algorithm>

namespace krylab::tuned {
namespace {

/// The fine points around W coarse ones that follow each other on a line.
template <int W>
class Surroundings {
 public:
  Surroundings(const Stencils& A, Offset X, Offset Y, Offset Z)
      : A_(A), x_(2 * X + 1), y_(2 * Y + 1), z_(A.nz > 1 ? 2 * Z + 1 : 0) {}

  /// Where the first of the coarse points lies.
  Offset position_in(const Box& coarse) const { return coarse.at(x_ / 2, y_ / 2, z_ / 2); }

  /// The link along `step` of the fine point at `place`. Outside the grid it is some finite number.
  Pack<W> link(Step place, Step step) const {
    const Offset y = std::min(y_ + place.y, A_.ny - 1);
    const Offset z = std::min(z_ + place.z, A_.nz - 1);
    return load_every_other<W>(A_[step] + A_.at(x_ + place.x, y, z));
  }

  /// `value` where the point lies in the grid, and else 0.
  Pack<W> if_inside(Step place, Pack<W> value) const {
    const bool has_line = y_ + place.y < A_.ny && z_ + place.z < A_.nz;
    return if_negative(x(place) - (has_line ? static_cast<double>(A_.nx) : 0), value, Pack<W>{});
  }

  /// `then` where the point lies in a last layer that is also a layer of coarse points, and has one
  /// of those to either side. Else `otherwise`.
  Pack<W> if_along_boundary(Step place, Pack<W> then, Pack<W> otherwise) const {
    const auto is_an_end = [](int step, Offset at, Offset n) {
      return step != 0 && (at + step == 0 || at + step == n - 1);
    };
    if (is_an_end(place.y, y_, A_.ny) || is_an_end(place.z, z_, A_.nz)) return otherwise;
    const bool line_is_last =
        (place.y == 0 && y_ == A_.ny - 1) || (place.z == 0 && z_ > 0 && z_ == A_.nz - 1);
    const Pack<W> to_go = static_cast<double>(A_.nx - 1) - x(place);
    if (place.x == 0) return line_is_last ? then : if_negative(to_go - 1, then, otherwise);
    return line_is_last ? if_negative(x(place) * to_go - 1, otherwise, then) : otherwise;
  }

 private:
  Pack<W> x(Step place) const {
    static constexpr std::array<double, 8> lanes{0, 2, 4, 6, 8, 10, 12, 14};
    return load<W>(lanes.data()) + static_cast<double>(x_ + place.x);
  }

  const Stencils& A_;
  Offset x_;
  Offset y_;
  Offset z_;
};

/// Weights under which each fine point satisfies its own equation, as far as the coarse values
/// allow. Along an axis on which the point is level with coarse ones, its stencil is added up.
template <class Fixed, int W>
void interpolate(const Surroundings<W>& fine, const Transfer& P) {
  const Offset k = fine.position_in(P);
  const Pack<W> zero{};
  std::array<Pack<W>, 27> weight;
  weight[centre.number()] = fine.if_inside(centre, zero + 1);
  Fixed::around([&](Step place) {
    if (place == centre) return;
    std::array<Pack<W>, 27> collapsed;
    const auto onto_place = [place](Step s) {
      return Step{place.x != 0 ? s.x : 0, place.y != 0 ? s.y : 0, place.z != 0 ? s.z : 0};
    };
    const Pack<W> sign = if_negative(fine.link(place, centre), zero - 1, zero + 1);
    Fixed::unrolled([&](Step s) { collapsed[s.number()] = zero; });
    Fixed::unrolled([&](Step s) { collapsed[onto_place(s).number()] += fine.link(place, s); });
    Pack<W> links = zero;
    Pack<W> pull = zero;
    Fixed::unrolled([&](Step s) {
      if (s == centre || onto_place(s) != s) return;
      Pack<W> link = -sign * collapsed[s.number()];
      if (place.axes() == 1) link = larger(link, zero);
      links += link;
      // Neighbours towards the coarse point have their weights by now, and the others have none.
      if (s.x * place.x > 0 || s.y * place.y > 0 || s.z * place.z > 0) return;
      pull += link * weight[Step{place.x + s.x, place.y + s.y, place.z + s.z}.number()];
    });
    const Pack<W> own = larger(sign * collapsed[centre.number()], links);
    const Pack<W> across = sign * (fine.link(place, centre) - collapsed[centre.number()]);
    // Along the boundary, much to spare on the diagonal is a link to the outside, and not a sink.
    const Pack<W> whole =
        fine.if_along_boundary(place, if_negative(own - links - 0.1 * across, own, links), own);
    weight[place.number()] = fine.if_inside(place, quotient_or_zero(pull, larger(whole, zero)));
  });
  Fixed::around([&](Step place) {
    store<W>(P[place] + k, __builtin_convertvector(weight[place.number()], Pack<W, float>));
  });
}

/// The rows of RAP. Those of RA reach two fine points far.
template <class Fixed, int W>
void multiply_through(const Surroundings<W>& fine, const CoarseLevel& made) {
  const Offset k = fine.position_in(made.prolongation);
  const Offset row = fine.position_in(made.coarse);
  constexpr int layers = Fixed::pattern.dimensions == 3 ? 5 : 1;
  std::array<Pack<W>, 25 * layers> RA{};
  const auto ra = [&](int x, int y, int z) -> Pack<W>& {
    return RA[25 * (z + layers / 2) + 5 * (y + 2) + x + 2];
  };
  const auto weights = [](const float* from) {
    return __builtin_convertvector(load<W>(from), Pack<W>);
  };
  Fixed::around([&](Step place) {
    const Pack<W> R = weights(made.restriction[place] + k);
    Fixed::unrolled([&](Step s) {
      ra(place.x + s.x, place.y + s.y, place.z + s.z) += R * fine.link(place, s);
    });
  });
  Fixed::around([&](Step to) {
    if (made.coarse[to] == nullptr || !made.coarse.stores(to)) return;
    Pack<W> sum{};
    Fixed::WithCorners::unrolled([&](Step place) {
      if (to.x * place.x > 0 || to.y * place.y > 0 || to.z * place.z > 0) return;
      sum += ra(2 * to.x + place.x, 2 * to.y + place.y, 2 * to.z + place.z) *
             weights(made.prolongation[place] + k + made.prolongation.shift(to));
    });
    store<W>(made.coarse[to] + row, sum);
  });
}

/// A stage that runs `kernel(fixed_pattern, surroundings)` at each pack of coarse points.
template <class Kernel>
Stage at_coarse_points(const Stencils& A, int width, Kernel kernel) {
  return [A, width, kernel, box = coarser(A)](std::size_t slab) {
    with_pattern(A.pattern, width, [&](auto fixed, auto W) {
      box.for_lines(slab, [&](Offset Y, Offset Z) {
        for (Offset X = 0; X < box.nx; X += W) kernel(fixed, Surroundings<W>(A, X, Y, Z));
      });
    });
  };
}

Transfer new_transfer(const Stencils& A, Arena& arena) {
  const Pattern places = A.pattern.with_corners();
  Interleaved<float> memory(coarser(A), coarse_room(A), places.size(), A.dimensions(), arena);
  Transfer P{memory.box()};
  places.for_each_step([&](Step place) { P[place] = memory.next_array(); });
  return P;
}

Stencils new_coarse_stencils(const Stencils& A, Arena& arena) {
  Stencils coarse{{}, {coarser(A).dimensions(), true}, A.symmetric};
  Interleaved<double> memory(coarser(A), round_up(A.nx / 2 + 1, 8), coarse.arrays(),
                             coarse.pattern.dimensions, arena);
  static_cast<Box&>(coarse) = memory.box();
  coarse.pattern.for_each_step([&](Step step) {
    coarse[step] = coarse.stores(step) ? memory.next_array() : coarse[-step] + coarse.shift(step);
  });
  return coarse;
}

}  // namespace

CoarseLevel coarsen(const Stencils& A, Resources& resources) {
  const Transfer P = new_transfer(A, resources.arena);
  const CoarseLevel made{P, A.symmetric ? P : new_transfer(A, resources.arena),
                         new_coarse_stencils(A, resources.arena)};
  const auto interpolation = [&](const Stencils& of, const Transfer& into) {
    return at_coarse_points(of, resources.width, [&into](auto fixed, const auto& fine) {
      interpolate<decltype(fixed)>(fine, into);
    });
  };
  std::vector<Stage> stages{interpolation(A, P)};
  // Taking R from Aᵀ makes the coarse operators lean upwind, which keeps them fit for smoothing.
  if (!A.symmetric) stages.push_back(interpolation(A.transposed(), made.restriction));
  stages.push_back(at_coarse_points(A, resources.width, [&made](auto fixed, const auto& fine) {
    multiply_through<decltype(fixed)>(fine, made);
  }));
  resources.threads.in_stages(P.slabs(), 2 * A.slab_size(), stages);
  return made;
}

}  // namespace krylab::tuned
