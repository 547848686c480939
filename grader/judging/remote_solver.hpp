#pragma once

#include <optional>

#include "common/method.hpp"
#include "common/system.hpp"
#include "grader/judging/worker.hpp"

namespace krylab {

/// A solver in a worker process, to be timed from outside. Nothing that it returns is trusted.
class RemoteSolver {
 public:
  /// What the worker says of its heap during a solve, set-up included.
  struct HeapUse {
    double allocations = 0;
    double peak_bytes = 0;
  };

  /// A solve is stopped after `cpu_seconds`. It refers to the sandbox.
  RemoteSolver(fs::path program, const Sandbox& sandbox, double cpu_seconds)
      : program_(std::move(program)), sandbox_(sandbox), cpu_seconds_(cpu_seconds) {}

  /// Gives the process the matrix, so that a solve sends only b. A failure shows in the solve.
  void load(const System& system, const Method& method);

  /// The same in a new process, which remembers nothing.
  void load_afresh(const System& system, const Method& method);

  /// From the method's start. One that is stopped has Status::time_limit. It throws
  /// std::invalid_argument if the code does, and std::runtime_error for any other failure.
  Result solve(Vector& x, const Vector& b);

  /// The same for at most so many iterations, and with ‖b − Ax‖ itself as the residuals.
  Result follow(const Vector& b, std::size_t max_iterations);

  /// Of the last solve.
  const HeapUse& heap_use() const { return heap_use_; }

  /// Whether one of its processes has been killed from outside.
  bool was_killed() const { return was_killed_ || (worker_ && worker_->was_killed()); }

 private:
  Result ask(Message request, Vector& x, const Vector& b);

  fs::path program_;
  const Sandbox& sandbox_;
  double cpu_seconds_;
  std::optional<Worker> worker_;
  std::variant<Message, Crash> loading_;
  HeapUse heap_use_;
  bool was_killed_ = false;
};

}  // namespace krylab
