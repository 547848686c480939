#pragma once

// Replaces `new`, so that a check can hold code to "without allocating", and a HeapMeter can see
// its memory. For a program's main file.

#include <cstdlib>
#include <new>

#ifdef __APPLE__
#include <malloc/malloc.h>
#else
#include <malloc.h>
#endif

#include "exercises/support/heap_meter.hpp"
#include "exercises/support/probe_log.hpp"

namespace krylab::counted_new {

inline std::size_t size_of(void* memory) {
#ifdef __APPLE__
  return malloc_size(memory);
#else
  return malloc_usable_size(memory);
#endif
}

inline void* metered(void* memory) {
  if (HeapMeter::running != nullptr) HeapMeter::running->note_allocation(size_of(memory));
  return memory;
}

inline void* counted(void* memory) {
  probes::note_allocation();
  if (memory == nullptr) throw std::bad_alloc();
  return metered(memory);
}

inline void release(void* memory) {
  if (HeapMeter::running != nullptr) HeapMeter::running->note_release(size_of(memory));
  std::free(memory);
}

}  // namespace krylab::counted_new

void* operator new(std::size_t bytes) {
  return krylab::counted_new::counted(std::malloc(bytes));
}

void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  return krylab::counted_new::metered(std::malloc(bytes));
}

void operator delete(void* memory) noexcept {
  krylab::counted_new::release(memory);
}

void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  krylab::counted_new::release(memory);
}
