#pragma once

#include <memory>
#include <optional>
#include <string>

#include "grader/course/exercise.hpp"
#include "grader/course/report.hpp"
#include "grader/judging/replayer.hpp"
#include "grader/system/sandbox.hpp"

namespace krylab {

/// How much of an examination is wanted.
struct Scope {
  std::string only;  ///< Just the checks whose "task: name" contains this.
  bool wants_findings = true;
  bool stops_at_failure = false;
  /// If not, the run on secret data is left out once a visible check has failed.
  bool wants_exact_score = true;
};

/// Builds a file, runs it in a worker and has the judge score it. `check`, `grade` and `verify`
/// all go through here. It refers to the sandbox. Its const members may run on many threads.
class Examiner {
 public:
  /// With the course's secret `seed` it grades: the hidden checks run too, and the solutions stand
  /// in for earlier exercises. Without, it runs the visible checks on the student's own files.
  Examiner(const ProjectPaths& paths, const Exercise& exercise, const Sandbox& sandbox,
           const std::optional<std::string>& seed);
  ~Examiner();

  /// Changes whenever the exercise, its checks or solutions, the seed, krylab or the compiler do.
  std::string fingerprint() const;

  /// Compiles the judge and records the solution and the known mistakes, unless they are cached.
  /// The first `examine` would do it too. Throws as `require_points_agree` does.
  void prepare() const;

  /// The report on UTF-8 `source`, however bad that is. It throws std::runtime_error only for a
  /// fault of the machine or of krylab, which must not become a mark.
  SubmissionReport examine(const std::string& source, const Scope& scope = {}) const;

  /// The same for a variant of the solution, whose workers have been built.
  SubmissionReport examine_variant(const std::string& source, const VariantWorker& plain,
                                   const ProbedWorker& probed, const Scope& scope = {}) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The report for a student who handed in no such file: no points, and `reason` as its one note.
SubmissionReport empty_report(const Exercise& exercise, const std::string& reason);

}  // namespace krylab
