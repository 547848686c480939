#include "reference/tuned/arena.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace krylab::tuned {

void* Arena::take_bytes(std::size_t bytes) {
  constexpr std::size_t small = 1 << 18;
  constexpr std::size_t page = 1 << 12;
  constexpr std::size_t huge_page = 1 << 21;
  constexpr std::size_t least_block = 1 << 26;  // pages that are never touched cost nothing
  if (bytes < small) return new_block(bytes, cache_line);
  const std::size_t staggered = (bytes + page - 1) / page * page + 5 * cache_line;
  if (staggered > left_) {
    left_ = std::max(staggered, least_block);
    next_ = new_block(left_, huge_page);
#ifdef MADV_HUGEPAGE
    madvise(next_, left_, MADV_HUGEPAGE);  // only a hint, so failure is harmless
#endif
  }
  left_ -= staggered;
  next_ += staggered;
  return next_ - staggered;
}

char* Arena::new_block(std::size_t bytes, std::size_t alignment) {
  std::size_t workspace = bytes + alignment;
  void* block = blocks_.emplace_back(std::calloc(workspace, 1)).get();
  if (block == nullptr) throw std::bad_alloc();
  return static_cast<char*>(std::align(alignment, bytes, block, workspace));
}

}  // namespace krylab::tuned
