#include "common/machine.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iomanip>
#include <stdexcept>

#include "common/control_groups.hpp"
#include "common/text.hpp"

namespace krylab {

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

double available_memory() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  std::ifstream meminfo("/proc/meminfo");
  double amount = 0;
  for (std::string word; meminfo >> word;) {
    if (word == "MemAvailable:" && meminfo >> amount) bytes = 1024 * amount;
  }
  static const double group_limit = group_limits().memory_bytes;
  bytes = std::min(bytes, group_limit);
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  return bytes;
}

void require_memory(const std::string& what, double bytes) {
  constexpr double always_there = 64e6;
  if (bytes <= always_there) return;
  const double available = available_memory();
  if (bytes <= available) return;
  throw std::invalid_argument(text(std::fixed, std::setprecision(1), what, " needs about ",
                                   bytes / 1e9, " GB of memory, and ", available / 1e9,
                                   " GB are available. Choose a smaller size."));
}

}  // namespace krylab
