#pragma once

#include <sys/types.h>

#include <cstddef>
#include <vector>

namespace krylab {

struct ProcessUsage {
  double cpu_seconds = 0;
  std::size_t resident_bytes = 0;
  std::vector<pid_t> members;
};

/// What a process and its descendants use now. All zero where there is no /proc.
ProcessUsage usage_of_tree(pid_t root);

}  // namespace krylab
