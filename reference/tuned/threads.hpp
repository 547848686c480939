#pragma once

#include <functional>
#include <vector>

#include "reference/tuned/simd.hpp"

namespace krylab::tuned {

/// One pass over an array, slab by slab. A slab is a line of a grid, a plane, or just a block.
using Stage = std::function<void(std::size_t slab)>;

/// Shares a loop among OpenMP threads. The same number of threads always gives the same result.
struct Threads {
  int count = 1;

  /// Calls `work(part, range)` on up to `count` ranges that cover 0 to `size` − 1 and whose
  /// ends are multiples of `unit`. A loop too short to repay the threads is one range.
  void split(std::size_t size, std::size_t unit, const std::function<void(int, Range)>& work) const;

  /// The same, adding up what the parts return.
  Sums sum(std::size_t size, std::size_t unit, const std::function<Sums(Range)>& work) const;

  /// Does what running the stages one after another would do, but with each stage only one slab
  /// behind the last, so that all of them together read the memory once. A stage may read the two
  /// adjacent slabs, though nothing that it writes there itself.
  void in_stages(std::size_t slabs, std::size_t slab_size, const std::vector<Stage>& stages) const;
};

inline void operator+=(Sums& total, const Sums& part) {
  for (std::size_t k = 0; k < total.size(); ++k) total[k] += part[k];
}

}  // namespace krylab::tuned
