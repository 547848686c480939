#pragma once

#include <functional>
#include <memory>
#include <variant>

#include "exercises/support/message.hpp"
#include "grader/build/variant_workers.hpp"
#include "grader/judging/crash.hpp"
#include "grader/system/sandbox.hpp"

namespace krylab {

/// The grader's end of a worker. It starts the process when needed, and afresh after a crash.
class Worker {
 public:
  /// Whether the sanitizers say where a crash was. Without, a worker with probes sends its log.
  enum class Reports { sanitizers, none };

  /// `file` is the student's file name. `require_solution_runs` is called after a failure that
  /// nothing explains, and should throw if code that is known to be good fails too.
  Worker(const VariantWorker& worker, std::string file, const Sandbox& sandbox,
         Reports reports = Reports::sanitizers, std::function<void()> require_solution_runs = {});

  /// The request's `cpu_seconds` is its time limit.
  std::variant<Message, Crash> call(const Message& request);

  /// The same without a second try after a crash, for a request that builds on earlier ones.
  std::variant<Message, Crash> attempt(const Message& request);

  /// The end of what the code printed during the last call.
  const std::string& output() const { return output_; }

  /// Whether one of its processes has been killed from outside.
  bool was_killed() const { return was_killed_; }

 private:
  Command command_;
  std::string file_;
  std::function<void()> require_solution_runs_;
  std::unique_ptr<Process> process_;
  std::string output_;
  bool has_slept_ = false;
  bool was_killed_ = false;
};

}  // namespace krylab
