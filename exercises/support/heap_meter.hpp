#pragma once

#include <algorithm>
#include <cstddef>

namespace krylab {

/// Counts what `new` hands out while the meter lives, in a program that includes
/// programs/counted_new.hpp. There is one at a time.
class HeapMeter {
 public:
  HeapMeter() { running = this; }
  HeapMeter(const HeapMeter&) = delete;
  HeapMeter& operator=(const HeapMeter&) = delete;
  ~HeapMeter() { running = nullptr; }

  void note_allocation(std::size_t bytes) {
    ++allocations;
    peak_bytes = std::max(peak_bytes, bytes_ += static_cast<std::ptrdiff_t>(bytes));
  }
  void note_release(std::size_t bytes) { bytes_ -= static_cast<std::ptrdiff_t>(bytes); }

  static inline HeapMeter* running = nullptr;
  std::size_t allocations = 0;
  std::ptrdiff_t peak_bytes = 0;

 private:
  std::ptrdiff_t bytes_ = 0;
};

}  // namespace krylab
