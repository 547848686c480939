#pragma once

// Whose file is this? Each platform says so in its own way, in the outermost name of a path.

#include <map>
#include <optional>
#include <string>

#include "instructor/model/submission.hpp"

namespace krylab {

struct OwnedFile {
  Submission owner;
  std::string path;       ///< Within what the student handed in. Empty for their folder or receipt.
  bool is_guess = false;  ///< The name could also be read as another student's.
};

/// The names on the roster, by id.
using KnownStudents = std::map<std::string, std::string>;

/// Nothing if the path is not in the platform's style. For Blackboard, the owner's id still has the
/// assignment's title before it.
std::optional<OwnedFile> read_name(Platform platform, const std::string& path,
                                   const KnownStudents& known = {});

/// Whether it is the text file that Blackboard adds to each attempt.
bool is_receipt(const std::string& path);

std::string outermost(const std::string& path);

}  // namespace krylab
