#pragma once

#include <optional>
#include <string>

#include "grader/instructor/intake/hand_in.hpp"
#include "grader/report.hpp"

namespace krylab {

/// A <testsuite> for one student, with a <testcase> for each check.
std::string junit_suite(const HandIn& submission, const std::optional<Report>& report);

std::string junit_document(const std::string& name, const std::string& suites);

}  // namespace krylab
