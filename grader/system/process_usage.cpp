#include "grader/system/process_usage.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <string>

namespace krylab {
namespace {

struct ProcessStat {
  pid_t parent = 0;
  double ticks = 0;
  std::size_t pages = 0;
};

ProcessStat status_of(pid_t pid) {
  // The name, in parentheses, is the process's own choice: it may hold anything but a zero byte.
  std::string line;
  std::getline(std::ifstream("/proc/" + std::to_string(pid) + "/stat"), line, '\0');
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  ProcessStat status;
  std::string field;
  for (int number = 3; number <= 24 && fields >> field; ++number) {
    if (number == 4) status.parent = std::stoi(field);
    if (number >= 14 && number <= 17) status.ticks += std::stod(field);
    if (number == 24) status.pages = std::stoull(field);
  }
  return status;
}

/// Parent to child, for kernels that do not list a process's children.
std::multimap<pid_t, pid_t> all_families() {
  std::multimap<pid_t, pid_t> families;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", absent)) {
    const std::string name = entry.path().filename();
    if (name.find_first_not_of("0123456789") != std::string::npos) continue;
    families.emplace(status_of(std::stoi(name)).parent, std::stoi(name));
  }
  return families;
}

}  // namespace

ProcessUsage usage_of_tree(pid_t root) {
  const bool lists_children = access("/proc/thread-self/children", R_OK) == 0;
  const auto families = lists_children ? std::multimap<pid_t, pid_t>() : all_families();
  ProcessUsage usage{.members = {root}};
  for (std::size_t k = 0; k < usage.members.size(); ++k) {
    const pid_t pid = usage.members[k];
    const ProcessStat status = status_of(pid);
    usage.cpu_seconds += status.ticks / static_cast<double>(sysconf(_SC_CLK_TCK));
    usage.resident_bytes += status.pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    std::ifstream children("/proc/" + std::to_string(pid) + "/task/" + std::to_string(pid) +
                           "/children");
    for (pid_t child = 0; children >> child;) usage.members.push_back(child);
    const auto [first, last] = families.equal_range(pid);
    for (auto family = first; family != last; ++family) usage.members.push_back(family->second);
  }
  return usage;
}

}  // namespace krylab
