#include "instructor/model/submission.hpp"

#include <algorithm>

#include "instructor/model/strings.hpp"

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

std::string label_of(const Who& who) {
  const bool adds_nothing = who.name.empty() || who.name == who.student;
  return adds_nothing ? who.student : who.student + " (" + who.name + ')';
}

bool has_canvas_name(const Submission& work, const std::string& person) {
  const auto sorted = [](const std::string& name) {
    std::string letters = letters_of(name);
    std::sort(letters.begin(), letters.end());
    return letters;
  };
  std::string ascii = comparable(person);
  std::erase_if(ascii, [](unsigned char c) { return c > 127; });
  return sorted(work.name) == sorted(person) || sorted(work.name) == sorted(ascii);
}

}  // namespace krylab
