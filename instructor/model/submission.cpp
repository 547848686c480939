#include "instructor/model/submission.hpp"

namespace krylab {

const std::vector<std::string>& platform_names() {
  static const std::vector<std::string> names{"moodle",     "canvas",  "ilias",
                                              "blackboard", "folders", "single"};
  return names;
}

const std::vector<std::string>& status_names() {
  static const std::vector<std::string> names{"graded",  "waiting",   "missing",
                                              "refused", "ambiguous", "fault"};
  return names;
}

std::string name_of(Platform platform) {
  return platform_names()[static_cast<std::size_t>(platform)];
}

std::string name_of(SubmissionStatus status) {
  return status_names()[static_cast<std::size_t>(status)];
}

}  // namespace krylab
