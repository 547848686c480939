#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace krylab::tuned {

/// Owns the arrays of one solver. They start on cache lines, so that no pack straddles two, and at
/// different places within a page, so that ten streams do not compete for one cache set. Large
/// ones share huge pages, which saves page faults at set-up and address translation later.
class Arena {
 public:
  /// `count` zeros, with at least `guard` more on either side.
  template <class T>
  T* take(std::size_t count, std::size_t guard = 0) {
    const std::size_t margin = (guard + cache_line - 1) / cache_line * cache_line;
    return static_cast<T*>(take_bytes((count + 2 * margin) * sizeof(T))) + margin;
  }

 private:
  static constexpr std::size_t cache_line = 64;

  struct Release {
    std::size_t mapped_bytes;  ///< 0 for a block from the heap.
    void operator()(void* block) const;
  };

  void* take_bytes(std::size_t bytes);
  char* heap_block(std::size_t bytes);
  char* mapped_block(std::size_t bytes);

  std::vector<std::unique_ptr<void, Release>> blocks_;
  char* next_ = nullptr;
  std::size_t left_ = 0;
};

}  // namespace krylab::tuned
