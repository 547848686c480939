#include "grader/instructor/intake/hand_in.hpp"

namespace krylab {

const std::vector<std::string>& platform_names() {
  static const std::vector<std::string> names{"moodle",     "canvas",  "ilias",
                                              "blackboard", "folders", "single"};
  return names;
}

const std::vector<std::string>& standing_names() {
  static const std::vector<std::string> names{"graded",  "waiting",   "missing",
                                              "refused", "ambiguous", "fault"};
  return names;
}

std::string name_of(Platform platform) {
  return platform_names()[static_cast<std::size_t>(platform)];
}

std::string name_of(Standing standing) {
  return standing_names()[static_cast<std::size_t>(standing)];
}

}  // namespace krylab
