#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "grader/course/exercise.hpp"
#include "instructor/intake/owner_names.hpp"

namespace krylab {

/// A first look at the input.
struct InputListing {
  std::set<std::string> paths;  ///< A folder's ends in /.
  bool is_archive = false;
  std::map<std::string, std::string> receipts;  ///< The first lines of Blackboard's, by path.
};

/// How an input is laid out.
class DownloadLayout {
 public:
  /// Recognises the platform, unless it is `given`. `sole_student` owns a single submission.
  DownloadLayout(const InputListing& listing, const Exercise& exercise,
                 std::optional<Platform> given, std::string sole_student, KnownStudents known);

  Platform platform() const { return platform_; }

  /// `path` is as in an InputListing. Only its outermost name counts, which the LMS chose, so no
  /// student can pass a file off as another's.
  std::optional<OwnedFile> owner_of(const std::string& path) const;

 private:
  bool find_lms(const InputListing& listing, const Exercise& exercise,
                std::optional<Platform> given);
  void read_receipts(const InputListing& listing);

  Platform platform_ = Platform::folders;
  std::string wrapper_;     ///< The folders around everything.
  std::string assignment_;  ///< What Blackboard's names start with.
  std::map<std::string, std::string> full_names_;
  std::string sole_student_;
  KnownStudents known_;
};

}  // namespace krylab
