#pragma once

#include <map>

#include "common/text.hpp"
#include "grader/syntax/source_text.hpp"

namespace krylab {

/// Finds the sources that differ only in comments and spacing. It keeps a digest of each.
class Lookalikes {
 public:
  /// Copies of the `skeleton` are alike for an innocent reason.
  explicit Lookalikes(const std::string& skeleton) : bare_skeleton_(bare_code(skeleton)) {}

  void add(const std::string& student, const std::string& source);

  /// Each has at least two students.
  std::vector<Strings> groups() const;

 private:
  std::string bare_skeleton_;
  std::map<std::string, Strings> by_digest_;
};

}  // namespace krylab
