#include "grader/system/digest.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include "common/frames.hpp"

namespace krylab {
namespace {

std::string framed_parts(const Strings& parts) {
  std::string whole;
  for (const std::string& part : parts) whole += framed(part);
  return whole;
}

}  // namespace

std::string digest(const Strings& parts) {
  const std::string whole = framed_parts(parts);
  return fmt::format("{:016x}", XXH3_64bits(whole.data(), whole.size()));
}

std::string release_1_digest(const Strings& parts) {
  return fmt::format("{:016x}", std::hash<std::string>()(framed_parts(parts)));
}

}  // namespace krylab
