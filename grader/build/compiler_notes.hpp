#pragma once

#include <string>
#include <vector>

#include "grader/course/report.hpp"

namespace krylab {

/// The first few errors, or else warnings, in a compiler's output, each tied to a line of the
/// student's `file`, whose text is `source`.
std::vector<CompilerNote> compiler_notes(const std::string& output, const std::string& file,
                                         const std::string& source);

}  // namespace krylab
