#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "grader/system/scratch_folder.hpp"
#include "instructor/intake/owner_names.hpp"
#include "instructor/intake/submission_files.hpp"

namespace krylab {

struct IntakeOptions {
  std::optional<Platform> platform;  ///< Recognised, if not given.
  std::string student;               ///< Makes the input one submission, of this student.
  fs::path left_out;                 ///< The results, which may lie inside the input.
  std::function<std::string(const Submission& owner)> pick;  ///< See SubmissionFiles.
  KnownStudents known;
};

/// Sorts an LMS download, a folder of folders or clones, or one submission by student.
class Intake {
 public:
  /// Throws std::invalid_argument if the input as a whole is unusable, or holds nobody's work.
  Intake(const ProjectPaths& paths, const Exercise& exercise, const fs::path& input,
         const IntakeOptions& options = {});

  Platform platform() const { return platform_; }

  /// Everyone who appears in the input, sorted.
  std::vector<std::string> students() const;

  SubmissionContent content(const std::string& student) const;

  /// The files that belong to nobody.
  const std::vector<std::string>& strays() const { return strays_; }

  /// The files whose names could also be read as another student's.
  const std::vector<std::string>& guesses() const { return guesses_; }

 private:
  void sort_out(const fs::path& input, const IntakeOptions& options);
  void route(const Submission& owner, const std::string& path, const InputEntry& entry,
             const IntakeOptions& options);

  ScratchFolder spool_;
  ExpectedFiles expected_;
  Platform platform_ = Platform::single;
  std::map<std::string, SubmissionFiles> files_by_student_;
  std::size_t spools_made_ = 0;
  std::vector<std::string> strays_;
  std::vector<std::string> guesses_;
  std::set<std::string> with_earlier_attempts_;
  std::int64_t download_time_ = 0;
};

}  // namespace krylab
