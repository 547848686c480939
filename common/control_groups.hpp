#pragma once

// Linux limits a container or a batch job through control groups ("cgroups"). A process is in one
// group for each resource, and is bound by that group and by all above it.

#include <filesystem>

namespace krylab {

/// Infinite where there is no limit.
struct GroupLimits {
  double cores;
  double memory_bytes;
};

/// Of this process, under version 1 or 2. `root` is where /proc and /sys are.
GroupLimits group_limits(const std::filesystem::path& root = "/");

}  // namespace krylab
