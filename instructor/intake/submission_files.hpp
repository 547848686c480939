#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "grader/course/exercise.hpp"
#include "instructor/intake/handed_in_figures.hpp"

namespace krylab {

/// What is looked for in every submission.
struct ExpectedFiles {
  ExpectedFiles(const ProjectPaths& paths, const Exercise& sought);

  Exercise exercise;
  std::vector<Exercise> others;
  std::string skeleton;
  std::string questions;        ///< The answers file as it is handed out.
  std::string program_folders;  ///< Where a source under another name is never the answer.
};

/// Gathers one student's files, in any order, and then chooses the answer among them. What it
/// keeps waits on the disk.
class SubmissionFiles {
 public:
  /// `pick` is the path of the file that the instructor chose, or its end, or empty.
  SubmissionFiles(const ExpectedFiles& expected, Submission owner, std::string pick,
                  fs::path spool);

  Submission& owner() { return owner_; }

  /// Takes a file, or looks through an archive. A bad one spoils this student alone.
  void add(const std::string& path, const InputEntry& entry);

  SubmissionContent choose() const;

 private:
  enum class Claim { picked, named, lookalike, answers, other_text };
  /// Of two files with the same claim, the less remote one counts.
  struct Remoteness {
    bool is_copy;  ///< One that a tool keeps.
    int archives;  ///< That it lies in.

    auto operator<=>(const Remoteness&) const = default;
  };
  struct Kept {
    std::string path;
    Claim claim;
    Remoteness remoteness;
  };

  void take(const std::string& path, const InputEntry& entry, int depth);
  void note_other(const std::string& path, const std::string& name, const InputEntry& entry);
  void unpack(const std::string& path, const InputEntry& entry, int depth);
  void keep(const std::string& path, const InputEntry& entry, Claim claim, int depth);
  bool is_foreign(const std::string& path) const;
  bool is_students_own(const std::string& path, const std::string& name) const;
  std::optional<Claim> claim_of(const std::string& path, const std::string& name) const;
  std::string text_of(std::size_t kept) const;
  /// The least remote first.
  std::vector<std::size_t> distinct(Claim claim, bool with_skeletons) const;
  std::vector<std::size_t> candidates() const;
  void add_answers(SubmissionContent& content) const;
  std::string why_nothing() const;

  const ExpectedFiles* expected_;
  Submission owner_;
  std::string pick_;
  fs::path spool_;
  std::vector<Kept> kept_;
  HandedInFigures figures_{spool_ / "figures"};
  std::vector<std::string> seen_;  ///< The first few names, to say what came instead.
  /// Files of any other kind, with their digests. If there are no answers, these may have them.
  std::map<std::string, std::string> others_;
  std::string other_exercise_;
  std::string refusal_;     ///< Ends the search.
  std::string unreadable_;  ///< Matters only if no answer turns up.
  std::size_t entries_ = 0;
  std::uint64_t bytes_ = 0;
};

}  // namespace krylab
