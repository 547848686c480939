#include "reference/tuned/multigrid/coarsening.hpp"

#include "reference/tuned/multigrid/surroundings.hpp"

namespace krylab::tuned {
namespace {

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
  std::vector<Stage> stages{interpolation_stage(A, P, resources.width)};
  // Taking R from Aᵀ makes the coarse operators lean upwind, which keeps them fit for smoothing.
  if (!A.symmetric)
    stages.push_back(interpolation_stage(A.transposed(), made.restriction, resources.width));
  stages.push_back(at_coarse_points(A, resources.width, [&made](auto fixed, const auto& fine) {
    multiply_through<decltype(fixed)>(fine, made);
  }));
  resources.threads.in_stages(P.slabs(), 2 * A.slab_size(), stages);
  return made;
}

}  // namespace krylab::tuned
