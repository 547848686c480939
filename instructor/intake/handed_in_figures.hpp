#pragma once

#include "instructor/intake/entries.hpp"
#include "instructor/model/submission.hpp"

namespace krylab {

/// One student's pictures. They wait on the disk until it is known which of them the answers name.
class HandedInFigures {
 public:
  explicit HandedInFigures(fs::path spool) : spool_(std::move(spool)) {}

  /// Passes over one that is unreadable or beyond a limit. One that `is_foreign` lies in another
  /// exercise's folder, and counts only if the answers name that folder.
  void add(const std::string& path, const InputEntry& entry, bool is_foreign);

  /// Those that the `answers`, which lie at `place`, name, and the first few others. An LMS may
  /// have dropped their folders.
  AnswerFigures for_answers(const std::string& answers, const std::string& place) const;

 private:
  struct Picture {
    std::string path;
    bool is_foreign;
  };

  std::optional<std::size_t> best_for(const std::string& named, const std::string& place) const;

  fs::path spool_;
  std::vector<Picture> pictures_;
  std::size_t bytes_ = 0;
};

}  // namespace krylab
