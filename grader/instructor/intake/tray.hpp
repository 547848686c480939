#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "grader/exercise.hpp"
#include "grader/instructor/intake/entries.hpp"
#include "grader/instructor/intake/hand_in.hpp"

namespace krylab {

/// What is looked for in every submission.
struct Wanted {
  Wanted(const Layout& layout, const Exercise& sought);

  Exercise exercise;
  std::vector<Exercise> others;
  std::string skeleton;
  std::string questions;  ///< The answers file as it is handed out.
};

/// Gathers one student's files, in any order, and then chooses the answer among them. What it
/// keeps waits on the disk.
class Tray {
 public:
  /// `pick` is the path of the file that the instructor chose, or its end, or empty.
  Tray(const Wanted& wanted, HandIn owner, std::string pick, fs::path spool);

  HandIn& owner() { return owner_; }

  /// Takes a file, or looks through an archive. A bad one spoils this tray alone.
  void add(const std::string& path, const Entry& entry);

  Delivery choose() const;

 private:
  enum class Claim { picked, named, lookalike, answers };
  struct Kept {
    std::string path;
    Claim claim;
  };

  void take(const std::string& path, const Entry& entry, int depth);
  void unpack(const std::string& path, const Entry& entry, int depth);
  void keep(const std::string& path, const Entry& entry, Claim claim);
  std::optional<Claim> claim_of(const std::string& path, const std::string& name) const;
  std::string text_of(std::size_t kept) const;
  std::vector<std::size_t> distinct(Claim claim) const;
  std::vector<std::size_t> best_sources() const;
  std::string answers_beside(const std::string& file) const;
  std::string why_nothing() const;

  const Wanted* wanted_;
  HandIn owner_;
  std::string pick_;
  fs::path spool_;
  std::vector<Kept> kept_;
  std::vector<std::string> seen_;  ///< The first few names, to say what came instead.
  std::string other_exercise_;
  std::string refusal_;     ///< Ends the search.
  std::string unreadable_;  ///< Matters only if no answer turns up.
  std::size_t entries_ = 0;
  std::uint64_t bytes_ = 0;
};

}  // namespace krylab
