#pragma once

#include <string>

#include "exercises/support/message.hpp"
#include "grader/system/process.hpp"

namespace krylab {

enum class CrashKind {
  crashed,
  out_of_time,
  out_of_memory,
  too_much_output,
  ended_program,
  garbled_reply
};

/// What follows "Your code", such as "ran out of time". It is safe to show for a hidden check.
const char* to_string(CrashKind kind);

/// Why a worker gave no reply.
struct Crash {
  CrashKind kind = CrashKind::crashed;
  std::string sentence;  ///< What happened, in plain words.
  std::string symptom;   ///< Evidence for the diagnosis, if this crash is specific enough.
  int line = 0;          ///< In the student's file; 0 if unknown.
  /// False if nothing ties it to the code: the machine or the sandbox may be to blame.
  bool is_explained = true;
};

/// Reads the way a worker ended, what it said before it aborted, if anything, and the sanitizers'
/// report in its output. Throws MalformedMessage if `last_words` make no sense.
Crash explain_crash(const ProcessResult& outcome, const Message& last_words,
                    const std::string& file);

/// The end of what a worker printed, without any such report.
std::string own_output(const std::string& output, bool has_crashed);

}  // namespace krylab
