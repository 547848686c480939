#pragma once

// What `grade` and `merge` share.

#include "cli/support/verb.hpp"
#include "instructor/grading/grade.hpp"

namespace krylab {

Verb with_grading_flags(Verb verb);

GradeRequest request_of(const Arguments& arguments, const std::string& verb);

/// Prints what to look at and what to upload, and returns the exit status.
int print_grading_summary(const GradeRequest& request, const GradingSummary& outcome);

}  // namespace krylab
