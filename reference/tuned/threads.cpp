#include "reference/tuned/threads.hpp"

#include <algorithm>
#include <vector>

namespace krylab::tuned {

void Threads::split(std::size_t size, std::size_t unit,
                    const std::function<void(int, Range)>& work) const {
  constexpr std::size_t least_share = 8192;
  const int parts = static_cast<int>(std::min<std::size_t>(count, size / least_share));
  if (parts <= 1) return work(0, {0, size});
  const std::size_t units = size / unit;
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

}  // namespace krylab::tuned
