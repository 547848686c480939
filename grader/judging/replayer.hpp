#pragma once

#include <optional>

#include "grader/build/student_build.hpp"
#include "grader/findings/inquiry.hpp"
#include "grader/judging/worker.hpp"

namespace krylab {

/// A file with probes, built into a worker.
struct ProbedWorker {
  VariantWorker worker;
  std::shared_ptr<const findings::Sites> sites;
  std::shared_ptr<const StudentBuild> build;  ///< If the worker lasts only as long as that does.
};

/// Builds a student's file with probes. Nothing if it cannot be made to compile with them.
std::optional<ProbedWorker> build_probed(const Toolchain& toolchain, const Exercise& exercise,
                                         const std::string& source,
                                         const std::vector<fs::path>& others,
                                         const Sandbox& sandbox);

/// The same for variants of the solution, which are trusted and compiled together.
std::vector<ProbedWorker> build_probed_variants(const Toolchain& toolchain,
                                                const Exercise& exercise,
                                                const std::string& solution,
                                                std::vector<Variant> variants);

/// What to keep of a replay.
struct ReplayPlan {
  bool keeps_events = true;  ///< Or else only the visits.
  bool is_endless = false;   ///< The code is known not to return, and is cut short.
  std::string cost;
};

/// Makes requests of a worker with probes. It refers to the sandbox.
class Replayer {
 public:
  Replayer(ProbedWorker probed, std::string file, const Sandbox& sandbox);

  /// The reply, with the probes' log as its `log`. Nothing if the worker died without one.
  std::optional<Message> logged(Message request, const ReplayPlan& plan);
  std::optional<findings::Replay> replay(const Message& request, const ReplayPlan& plan);

  /// The next request goes to a new process.
  void restart() { worker_.reset(); }

 private:
  ProbedWorker probed_;
  std::string file_;
  const Sandbox& sandbox_;
  std::optional<Worker> worker_;
};

}  // namespace krylab
