#pragma once

#include <optional>
#include <string>

#include "grader/course/report.hpp"
#include "instructor/model/submission.hpp"

namespace krylab {

/// A <testsuite> for one student, with a <testcase> for each check.
std::string junit_suite(const std::string& id, const Submission& submission,
                        const std::optional<SubmissionReport>& report);

std::string junit_document(const std::string& name, const std::string& suites);

}  // namespace krylab
