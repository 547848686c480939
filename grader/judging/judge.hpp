#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <set>

#include "exercises/support/focus.hpp"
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
  Focus focus;
  std::set<std::string> parts;  ///< The steps that its foci have named.

  struct Call {
    Message request;
    std::optional<Message> reply;
  };
  std::deque<Call> calls;         ///< The last few.
  std::set<std::string> solvers;  ///< Those that it ran.
  /// For each solver whose iterates it compared: whether that is the sheet's method, if faulty.
  std::map<std::string, bool> recognises;

  std::string full_name() const { return task + ": " + name; }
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
  std::function<void(const Focus&)> on_focus;
  bool stops_at_failure = false;
};

/// Runs the judge program, passing its calls on to the worker. Lists every check, run or not.
/// Throws std::runtime_error if the judge itself fails.
std::vector<CheckResult> judge(const fs::path& program, Worker& worker, const CheckRun& check_run);

}  // namespace krylab
