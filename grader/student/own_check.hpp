#pragma once

#include "grader/student/progress.hpp"

namespace krylab {

/// Runs the visible checks on the student's file. Without `only`, it notes the progress. A failure
/// that an earlier exercise of the student's may cause is put down to that one.
SubmissionReport check_own(const ProjectPaths& paths, const Exercise& exercise,
                           const std::string& only = "");

/// The progress, after a check if the file has changed since the last.
Progress current_progress(const ProjectPaths& paths, const Exercise& exercise);

/// "your 01-stationary fails its task 'sweep'", or "" if the student's exercise passes the checks
/// of that task. Without a task, any task that has been written counts.
std::string fault_in(const ProjectPaths& paths, const Exercise& exercise,
                     const std::string& task = "");

struct EarlierFault {
  Exercise exercise;
  std::string task;
  std::string words;  ///< From `fault_in`.
};

/// The first earlier task that this one calls, and that the student has got wrong or not written.
std::optional<EarlierFault> earlier_fault(const ProjectPaths& paths, const Exercise& exercise,
                                          const Task& task);

/// Whether the file still has the `throw NotImplemented` that gives this message, or with "" any.
bool is_unwritten(const Exercise& exercise, const std::string& message);

}  // namespace krylab
