#include "plots/timing/describe_machine.hpp"

#include <fmt/core.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <fstream>

#include "common/text.hpp"

namespace krylab {

std::string describe_machine() {
  std::string processor;
  std::ifstream cpuinfo("/proc/cpuinfo");
  for (std::string line; processor.empty() && std::getline(cpuinfo, line);) {
    if (line.starts_with("model name")) {
      processor = fmt::format("{}, ", trim(line.substr(line.find(':') + 1)));
    }
  }
  utsname system{};
  uname(&system);
  const double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return fmt::format("{}{} cores, {:.0f} GB; {} {}; compiler {}", processor,
                     sysconf(_SC_NPROCESSORS_ONLN), bytes / 1e9, +system.sysname, +system.machine,
                     __VERSION__);
}

}  // namespace krylab
