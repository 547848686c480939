#pragma once

// What `handout` and `sheets` share.

#include "cli/support/verb.hpp"
#include "instructor/model/course.hpp"

namespace krylab {

/// --out, with these two texts, and --through and --course.
std::vector<Flag> release_flags(const std::string& out_value, const std::string& out_help);

/// The course, with just the exercises that are released. Throws if there is none, or no --out.
Course read_released_course(const Arguments& arguments);

}  // namespace krylab
