#include "grader/student/own_check.hpp"

#include "grader/judging/examiner.hpp"

namespace krylab {

SubmissionReport check_own(const ProjectPaths& paths, const Exercise& exercise,
                           const std::string& only) {
  const std::string source = own_source(exercise);
  const Sandbox unconfined;
  SubmissionReport report =
      Examiner(paths, exercise, unconfined, std::nullopt).examine(source, only);
  if (only.empty()) Progress::load(paths, exercise).note(paths, exercise, source, report);
  return report;
}

}  // namespace krylab
