#pragma once

// How the student's verbs check an exercise and talk about it.

#include "grader/student/progress.hpp"

namespace krylab {

enum class Tone { good, bad, quiet, strong };

/// In colour if standard output is a terminal and NO_COLOR is not set.
std::string in_tone(Tone tone, const std::string& words);

/// Each line of `words`, wrapped and indented, with a line feed at the end.
std::string indented(const std::string& words, std::size_t indent);

/// A path as short as it can be written from the current directory.
std::string as_typed(const fs::path& path);

/// Runs the visible checks on the student's file. Without `only`, it notes the progress.
SubmissionReport check_own(const ProjectPaths& paths, const Exercise& exercise,
                           const std::string& only = "");

void print_report(const ProjectPaths& paths, const Exercise& exercise,
                  const SubmissionReport& report);
void print_notes(const Exercise& exercise, const SubmissionReport& report);

inline bool all_pass(const SubmissionReport& report) {
  return report.compiled && first_unfinished(report) == nullptr;
}

}  // namespace krylab
