#include "common/control_groups.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>

#include "common/text.hpp"

namespace krylab {
namespace {

/// The files say "max" or −1 for no limit.
double limit_in(std::istream&& file) {
  double number = 0;
  return file >> number && number > 0 ? number : INFINITY;
}

void narrow_by_group(const std::filesystem::path& group, GroupLimits& limits) {
  for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
    limits.memory_bytes = std::min(limits.memory_bytes, limit_in(std::ifstream(group / name)));
  }
  double quota = 0, period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    quota = limit_in(std::ifstream(group / "cpu.cfs_quota_us"));
    period = limit_in(std::ifstream(group / "cpu.cfs_period_us"));
  }
  if (std::isfinite(period)) limits.cores = std::min(limits.cores, quota / period);
}

}  // namespace

GroupLimits group_limits(const std::filesystem::path& root) {
  GroupLimits limits{INFINITY, INFINITY};
  std::ifstream memberships(root / "proc/self/cgroup");
  // Each line is "number:controllers:path". Version 2 has no controllers there.
  for (std::string line; std::getline(memberships, line);) {
    const Strings parts = split(line, ':');
    if (parts.size() < 3) continue;
    std::filesystem::path group = root / "sys/fs/cgroup" / parts[1];
    narrow_by_group(group, limits);
    for (const std::string& name : split(line.substr(parts[0].size() + parts[1].size() + 2), '/')) {
      if (!name.empty()) narrow_by_group(group /= name, limits);
    }
  }
  return limits;
}

}  // namespace krylab
