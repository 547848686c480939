#pragma once

#include "reference/tuned/arena.hpp"
#include "reference/tuned/threads.hpp"

namespace krylab::tuned {

/// What a solver may use of the machine.
struct Resources {
  int width = 2;  ///< Doubles per instruction.
  Threads threads;
  Arena arena;
};

}  // namespace krylab::tuned
