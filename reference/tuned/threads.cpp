#include "reference/tuned/threads.hpp"

#include <algorithm>
#include <vector>

namespace krylab::tuned {

void Threads::split(std::size_t size, std::size_t unit,
                    const std::function<void(int, Range)>& work) const {
  constexpr std::size_t least_share = 32768;
  const std::size_t units = size / unit;
  const int parts =
      static_cast<int>(std::min<std::size_t>({units, size / least_share, 0U + count}));
  if (parts <= 1) return work(0, {0, size});
#pragma omp parallel for num_threads(parts) schedule(static)
  for (int part = 0; part < parts; ++part) {
    work(part, {units * part / parts * unit, units * (part + 1) / parts * unit});
  }
}

Sums Threads::sum(std::size_t size, std::size_t unit,
                  const std::function<Sums(Range)>& work) const {
  if (count == 1) return work({0, size});
  std::vector<Sums> parts(count);
  split(size, unit, [&](int part, Range range) { parts[part] = work(range); });
  Sums total{};
  for (const Sums& part : parts) total += part;
  return total;
}

// Where two threads' shares meet, each stage stops one slab earlier than the one before. The
// wedge that is left there is filled in afterwards.
void Threads::in_stages(std::size_t slabs, std::size_t slab_size,
                        const std::vector<Stage>& stages) const {
  const std::size_t depth = stages.size();
  const Threads team{static_cast<int>(std::clamp<std::size_t>(slabs / (2 * depth), 1, count))};
  team.split(slabs * slab_size, slab_size, [&](int, Range range) {
    const std::size_t first = range.first / slab_size;
    const std::size_t last = range.last / slab_size;
    const std::size_t end = last < slabs ? last : last + depth;
    for (std::size_t front = first; front < end; ++front) {
      for (std::size_t s = 0; s < depth && front >= (first > 0 ? first + 2 * s : s); ++s) {
        if (front - s < last) stages[s](front - s);
      }
    }
  });
  if (team.count == 1 || depth == 1) return;
  team.split(slabs * slab_size, slab_size, [&](int, Range range) {
    const std::size_t border = range.first / slab_size;
    for (std::size_t s = 1; s < depth && border > 0; ++s) {
      for (std::size_t slab = border - s; slab < border + s; ++slab) stages[s](slab);
    }
  });
}

}  // namespace krylab::tuned
