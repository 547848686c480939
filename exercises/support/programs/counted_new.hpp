#pragma once

// Replaces `new`, so that a check can hold code to "without allocating". For a program's main file.

#include <cstdlib>
#include <new>

#include "exercises/support/probe_log.hpp"

void* operator new(std::size_t bytes) {
  krylab::probes::note_allocation();
  if (void* memory = std::malloc(bytes)) return memory;
  throw std::bad_alloc();
}

void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(bytes);
}

void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  std::free(memory);
}
