#include "reference/tuned/threads.hpp"

#include <numeric>

#include "tests/support/harness.hpp"

using namespace krylab;

TEST_CASE("stages that follow each other closely give what they would give in turn") {
  constexpr std::size_t large_slab = 1 << 16;
  for (const std::size_t slabs : {1, 2, 7, 8, 23, 64}) {
    for (const std::size_t depth : {1, 2, 4, 7}) {
      // Each stage mixes a slab's neighbours from one array into the other.
      const auto mixed = [&](int threads) {
        std::array<std::vector<std::uint64_t>, 2> arrays;
        for (auto& array : arrays) {
          array.resize(slabs + 2);
          std::iota(array.begin(), array.end(), 1);
        }
        std::vector<tuned::Stage> stages;
        for (std::size_t s = 0; s < depth; ++s) {
          stages.emplace_back([&from = arrays[s % 2], &to = arrays[1 - s % 2]](std::size_t k) {
            to[k + 1] = 31 * to[k + 1] + 3 * from[k] + 5 * from[k + 1] + 7 * from[k + 2];
          });
        }
        if (threads > 0) tuned::Threads{threads}.in_stages(slabs, large_slab, stages);
        for (std::size_t k = 0; threads == 0 && k < depth * slabs; ++k)
          stages[k / slabs](k % slabs);
        return arrays;
      };
      for (const int threads : {1, 2, 3}) CHECK(mixed(threads) == mixed(0));
    }
  }
}
