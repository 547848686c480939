#include "instructor/exports/lookalikes.hpp"

#include <algorithm>
#include <cctype>

#include "grader/build/source_text.hpp"
#include "grader/system/digest.hpp"

namespace krylab {

std::string bare_code(const std::string& source) {
  std::string code;
  for (std::size_t at = 0; at < source.size();) {
    const SourcePiece piece = piece_at(source, at);
    const bool is_blank = std::isspace(static_cast<unsigned char>(source[at])) != 0;
    if (!piece.is_comment && !is_blank) code.append(source, at, piece.end - at);
    at = piece.end;
  }
  return code;
}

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
