#include "reference/tuned/arena.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace krylab::tuned {

void Arena::Release::operator()(void* block) const {
  if (mapped_bytes > 0) {
    munmap(block, mapped_bytes);
  } else {
    std::free(block);
  }
}

void* Arena::take_bytes(std::size_t bytes) {
  constexpr std::size_t small = 1 << 18;
  constexpr std::size_t page = 1 << 12;
  constexpr std::size_t least_block = 1 << 26;  // pages that are never touched cost nothing
  const std::size_t staggered = (bytes + page - 1) / page * page + 5 * cache_line;
  if (staggered > left_) {
    if (bytes < small) return heap_block(bytes);
    next_ = mapped_block(std::max(staggered, least_block));
    left_ = std::max(staggered, least_block);
  }
  left_ -= staggered;
  next_ += staggered;
  return next_ - staggered;
}

char* Arena::heap_block(std::size_t bytes) {
  std::size_t room = bytes + cache_line;
  void* block = blocks_.emplace_back(std::calloc(room, 1), Release{0}).get();
  if (block == nullptr) throw std::bad_alloc();
  return static_cast<char*>(std::align(cache_line, bytes, block, room));
}

/// Straight from the system, since calloc may take a used block and write zeros to all of it.
char* Arena::mapped_block(std::size_t bytes) {
  constexpr std::size_t huge_page = 1 << 21;
  std::size_t room = bytes + huge_page;
  void* block = mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) throw std::bad_alloc();
  blocks_.emplace_back(block, Release{room});
#ifdef MADV_HUGEPAGE
  madvise(block, room, MADV_HUGEPAGE);  // only a hint, so failure is harmless
#endif
  return static_cast<char*>(std::align(huge_page, bytes, block, room));
}

}  // namespace krylab::tuned
