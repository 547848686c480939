// Weights under which each fine point satisfies its own equation, as far as the coarse values
// allow.

#include "reference/tuned/multigrid/surroundings.hpp"

namespace krylab::tuned {
namespace {

/// The coarse point's weight on the fine point at `place`, from its weights on those between them.
/// Along an axis on which the two are level, the fine point's stencil is added up.
template <class Fixed, int W>
Pack<W> weight_at(Step place, const Surroundings<W>& fine, const std::array<Pack<W>, 27>& weight) {
  const Pack<W> zero{};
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
  return fine.if_inside(place, quotient_or_zero(pull, larger(whole, zero)));
}

template <class Fixed, int W>
void interpolate(const Surroundings<W>& fine, const Transfer& P) {
  std::array<Pack<W>, 27> weight;
  Fixed::around([&](Step place) {
    weight[place.number()] = place == centre ? fine.if_inside(centre, Pack<W>{} + 1)
                                             : weight_at<Fixed>(place, fine, weight);
  });
  const Offset k = fine.position_in(P);
  Fixed::around([&](Step place) {
    store<W>(P[place] + k, __builtin_convertvector(weight[place.number()], Pack<W, float>));
  });
}

}  // namespace

Stage interpolation_stage(const Stencils& A, const Transfer& P, int width) {
  return at_coarse_points(
      A, width, [P](auto fixed, const auto& fine) { interpolate<decltype(fixed)>(fine, P); });
}

}  // namespace krylab::tuned
