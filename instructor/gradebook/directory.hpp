#pragma once

#include <map>
#include <optional>

#include "instructor/model/submission.hpp"

namespace krylab {

/// Finds people by an email address or an id, and only failing that by a name.
class Directory {
 public:
  /// `with_student` is false if the person's id means nothing outside this exercise.
  void add(std::size_t number, const Who& who, bool with_student = true);

  /// Everyone who fits the strongest part of `who` that fits anyone. `who.student` may be any of
  /// the three.
  std::vector<std::size_t> find(const Who& who) const;

 private:
  std::map<std::string, std::vector<std::size_t>> by_key_;
};

}  // namespace krylab
