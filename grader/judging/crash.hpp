#pragma once

#include <string>

#include "grader/system/process.hpp"

namespace krylab {

/// Why a worker gave no reply.
struct Crash {
  std::string kind;      ///< "crashed" or "ran out of time". Safe to show for a hidden check.
  std::string sentence;  ///< What happened, in plain words.
  std::string symptom;   ///< Evidence for the diagnosis, if this crash is specific enough.
  int line = 0;          ///< In the student's file; 0 if unknown.
  /// False if nothing ties it to the code: the machine or the sandbox may be to blame.
  bool is_explained = true;
};

/// Reads the way a worker ended, and the sanitizers' report in its output.
Crash explain_crash(const ProcessResult& outcome, const std::string& file);

/// The end of what a worker printed, without any such report.
std::string own_output(const std::string& output);

}  // namespace krylab
