#pragma once

// The marks that an LMS has already. krylab replaces only those that it wrote itself.

#include "instructor/gradebook/marks.hpp"
#include "instructor/gradebook/roster.hpp"

namespace krylab {

/// A row's mark as RowMemory::uploaded has it, or "" if it has none.
std::string uploaded_form(const GradeRow& row);

/// Weighs the mark that `before` led to against `held`, the LMS's, out of `maximum`. Unless that is
/// krylab's own or the instructor has said to replace it, it stays: an excuse then counts in the
/// row too, and so does a number where there is no work to mark. Returns a sentence about that, or
/// "".
std::string respect_lms(GradeRow& row, const RowMemory& before, const std::string& held,
                        const std::string& maximum, bool may_replace);

/// For the rows of a worksheet that Moodle will skip.
Strings notices_of_locks(const Roster& worksheet);

}  // namespace krylab
