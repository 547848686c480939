#pragma once

// What course.toml means for a student, in words.

#include "instructor/model/course.hpp"

namespace krylab {

/// "24: 20 for the code and 4 for the written answers".
std::string points_in_words(const Exercise& exercise, const GradingPolicy& policy);

/// "Monday 2 November 2026, 23:59", with the time zone if the course gives one.
std::string date_in_words(const Timestamp& time);

/// What a late submission loses, as a sentence or two.
std::string late_rule_in_words(const LatePolicy& late);

}  // namespace krylab
