#include "reference/tuned/multigrid/transfers.hpp"

namespace krylab::tuned {

Stage restriction_stage(const Level& fine, const Transfer& R, const PlainVector<float>& coarse) {
  return [&fine, R, coarse](std::size_t slab) {
    if (slab % 2 == 0) return;
    with_pattern(fine.pattern, fine.resources->width, [&](auto fixed, auto W) {
      constexpr int N = 2 * W;
      fine.for_lines(slab, [&](Offset y, Offset z) {
        if (y % 2 == 0) return;
        const Offset first = R.at(0, y / 2, z / 2);
        const float* r = fine.r + fine.start(1, y, z);
        for (Offset X = 0; X < R.nx; X += N) {
          Pack<N, float> sum{};
          decltype(fixed)::WithCorners::unrolled([&](Step place) {
            __builtin_prefetch(R[place] + first + X + R.line);
            sum += load<N>(R[place] + first + X) * load<N>(r + X + fine.to_neighbour(1, place));
          });
          store<N>(coarse.line(y / 2, z / 2) + X, sum);
        }
      });
    });
  };
}

Stage correction_stage(const Level& fine, const Transfer& P, const PlainVector<float>& coarse) {
  return [&fine, P, coarse](std::size_t slab) {
    with_width(fine.resources->width, [&](auto W) {
      constexpr int N = 2 * W;
      const auto add_from_line = [&](Offset y, Offset z, int dy, int dz) {
        const Offset Y = (y - dy - 1) / 2;
        const Offset Z = fine.nz > 1 ? (z - dz - 1) / 2 : 0;
        const auto term = [&](int dx, Offset X) {
          __builtin_prefetch(P[{dx, dy, dz}] + P.at(X, Y + 2, Z));
          return load<N>(P[{dx, dy, dz}] + P.at(X, Y, Z)) * load<N>(coarse.line(Y, Z) + X);
        };
        float* even = fine.x + fine.start(0, y, z);
        float* odd = fine.x + fine.start(1, y, z);
        for (Offset X = 0; X < fine.half; X += N) {
          store<N>(even + X, load<N>(even + X) + term(-1, X) + term(1, X - 1));
          store<N>(odd + X, load<N>(odd + X) + term(0, X));
        }
      };
      // A line lies on a coarse one, or between two or four.
      fine.for_lines(slab, [&](Offset y, Offset z) {
        const int reach_y = y % 2 == 0 ? 1 : 0;
        const int reach_z = z % 2 == 0 && fine.nz > 1 ? 1 : 0;
        for (int dz = -reach_z; dz <= reach_z; dz += 2) {
          for (int dy = -reach_y; dy <= reach_y; dy += 2) add_from_line(y, z, dy, dz);
        }
      });
    });
  };
}

}  // namespace krylab::tuned
