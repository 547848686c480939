#include "instructor/exports/lookalikes.hpp"

#include <algorithm>

#include "grader/system/digest.hpp"

namespace krylab {

void Lookalikes::add(const std::string& student, const std::string& source) {
  const std::string code = bare_code(source);
  if (!code.empty() && code != bare_skeleton_) by_digest_[digest({code})].push_back(student);
}

std::vector<Strings> Lookalikes::groups() const {
  std::vector<Strings> groups;
  for (const auto& [key, students] : by_digest_) {
    if (students.size() > 1) groups.push_back(students);
  }
  std::sort(groups.begin(), groups.end());
  return groups;
}

}  // namespace krylab
