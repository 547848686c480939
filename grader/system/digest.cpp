#include "grader/system/digest.hpp"

#include <fmt/core.h>

#include "exercises/support/message.hpp"

namespace krylab {

std::string digest(const std::vector<std::string>& parts) {
  std::string whole;
  for (const std::string& part : parts) whole += framed(part);
  return fmt::format("{:016x}", std::hash<std::string>()(whole));
}

}  // namespace krylab
