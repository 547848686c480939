#pragma once

#include <functional>
#include <string>
#include <vector>

#include "grader/judging/examiner.hpp"
#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

/// What turns a source into a report. The members are as those of an Examiner.
struct Judge {
  std::string fingerprint;
  std::string seed_digest;
  std::function<void()> prepare;
  std::function<SubmissionReport(const std::string& source)> examine;
};

/// It refers to the examiner.
Judge judge_of(const Examiner& examiner, const std::string& seed_digest);

/// Gives each of `students` who has a file a report by this judge, and stores it at once. Identical
/// sources are examined once, and current reports only to `regrade`. A fault of the grader is
/// stored as such and stops nobody else. Returns a line about each fault.
std::vector<std::string> update_reports(const ExerciseResults& results, const Judge& judge,
                                        const std::vector<std::string>& students, std::size_t jobs,
                                        bool regrade = false);

}  // namespace krylab
