#pragma once

#include <functional>
#include <optional>

#include "grader/judging/worker.hpp"

namespace krylab {

/// How one check went.
struct CheckResult {
  std::string task;
  std::string name;
  double points = 0;
  bool hidden = false;
  bool ran = false;
  bool passed = false;
  bool not_implemented = false;
  std::string feedback;
  std::optional<CrashKind> crash;  ///< If that is how it failed.
  Message evidence;
};

/// One run through an exercise's checks.
struct CheckRun {
  std::string seed;
  /// Whether to run a check, of which only the first four members are known yet.
  std::function<bool(const CheckResult&)> wanted;
  /// The solution's reply to a request, which `key` identifies.
  std::function<std::optional<Message>(const std::string& key, const Message& request)> solution;
  std::string file;    ///< The student's file name and
  std::string source;  ///< its text, to quote the line of a crash.
};

/// Runs the judge program, passing its calls on to the worker. Lists every check, run or not.
/// Throws std::runtime_error if the judge itself fails.
std::vector<CheckResult> judge(const fs::path& program, Worker& worker, const CheckRun& check_run);

}  // namespace krylab
