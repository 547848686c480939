#include "grader/judging/crash.hpp"

#include <algorithm>
#include <array>

#include "common/output/lines.hpp"
#include "common/text.hpp"
#include "grader/syntax/source_text.hpp"

namespace krylab {
namespace {

constexpr std::string_view undefined_notice = "runtime error: ";

const Crash out_of_time{CrashKind::out_of_time,
                        "Your code was still running when its time was up. Look for a loop whose "
                        "condition never becomes false."};
const Crash out_of_memory{CrashKind::out_of_memory,
                          "Your code asked for too much memory. Look for a container that grows "
                          "without end, or a size that went below zero."};

/// See exercises/support/programs/worker_main.cpp.
Crash from_last_words(const Message& last_words) {
  if (last_words.string("aborted") == "time") return out_of_time;
  Crash crash{CrashKind::crashed,
              "Your code crashed: " + truncated(last_words.string("what"), 80) + "."};
  const double index = last_words.number("index");
  const double size = last_words.number("size");
  if (index == -1) crash.symptom = "index -1";
  if (index == size) crash.symptom = size == 0 ? "index into an empty vector" : "index n";
  return crash;
}

/// Where the report of a sanitizer or a library begins, by words that nobody prints by chance.
std::size_t report_start(const std::string& output) {
  std::size_t start = output.size();
  for (const std::string& opening :
       {std::string(65, '=') + "\n==", text("AddressSanitizer:DEADLYSIGNAL"),
        text("krylab: index "), text("terminate called ")}) {
    start = std::min(start, output.find(opening));
  }
  for (const char* inside :
       {": runtime error: ", ": Assertion '", ": Assertion `", "==WARNING: "}) {
    const std::size_t at = output.find(inside);
    if (at != std::string::npos) start = std::min(start, output.rfind('\n', at) + 1);
  }
  return start;
}

Crash from_report(const std::string& output) {
  const auto has = [&output](std::string_view sign) { return output.find(sign) != output.npos; };
  if (has("allocation-size-too-big") || has("out-of-memory")) return out_of_memory;
  if (has(undefined_notice)) {
    const std::size_t start = output.rfind(undefined_notice) + undefined_notice.size();
    const std::string what = output.substr(start, output.find('\n', start) - start);
    return {CrashKind::crashed, "Your code did something that C++ leaves undefined: " +
                                    truncated(what.substr(0, what.find(" 0x")), 120) + "."};
  }
  const std::array<std::pair<std::string_view, std::string_view>, 9> known{{
      {"__n < this->size()", "used an index outside a standard container"},
      {"!this->empty()", "took an element from an empty container"},
      {"stack-overflow", "overflowed the stack, by endless recursion or a huge local array"},
      {"buffer-overflow", "read or wrote outside an array"},
      {"buffer-underflow", "read or wrote before the start of an array"},
      {"use-after-", "used a reference or pointer to something that no longer exists"},
      {"SEGV", "followed a null or invalid pointer"},
      {"Assertion", "failed an assertion"},
      {"AddressSanitizer", "was aborted"},
  }};
  for (const auto& [sign, sentence] : known) {
    if (has(sign)) return {CrashKind::crashed, text("Your code crashed: it ", sentence, ".")};
  }
  return {.is_explained = false};
}

}  // namespace

const char* to_string(CrashKind kind) {
  switch (kind) {
    case CrashKind::out_of_time: return "ran out of time";
    case CrashKind::out_of_memory: return "ran out of memory";
    case CrashKind::too_much_output: return "printed too much";
    case CrashKind::ended_program: return "ended the program";
    case CrashKind::garbled_reply: return "garbled its reply";
    case CrashKind::crashed: break;
  }
  return "crashed";
}

Crash explain_crash(const ProcessResult& outcome, const Message& last_words,
                    const std::string& file) {
  if (outcome.reason == ExitReason::cpu_limit) return out_of_time;
  if (outcome.reason == ExitReason::memory_limit) return out_of_memory;
  if (outcome.reason == ExitReason::output_limit) {
    return {CrashKind::too_much_output,
            "Your code printed too much, and was stopped. Remove the output."};
  }
  if (outcome.reason == ExitReason::wall_limit) {
    return {.kind = CrashKind::out_of_time,
            .sentence = "Your code neither computed nor returned. It must not sleep or wait.",
            .is_explained = false};
  }
  const std::string report = outcome.output.substr(report_start(outcome.output));
  Crash crash = last_words.has("aborted") ? from_last_words(last_words) : from_report(report);
  if (!crash.is_explained) {
    crash.kind = CrashKind::ended_program;
    crash.sentence = outcome.reason == ExitReason::signalled
                         ? text("Your code was ended by signal ", outcome.code, ".")
                         : text("Your code ended the program, with status ", outcome.code,
                                ", and so returned nothing. It must not call exit.");
  }
  for (const std::string& line : split(report, '\n')) {
    const bool is_report = trim(line).starts_with('#') || line.find(undefined_notice) != line.npos;
    if (is_report && crash.line == 0) crash.line = line_number_in(line, file);
  }
  return crash;
}

std::string own_output(const std::string& output, bool has_crashed) {
  constexpr std::size_t most_lines = 8;
  Strings lines;
  for (const std::string& line :
       split(output.substr(0, has_crashed ? report_start(output) : output.npos), '\n')) {
    if (trim(line).empty()) continue;
    if (lines.size() == most_lines) lines.erase(lines.begin());
    lines.push_back("  " + truncated(line, 120));
  }
  return join(lines, "\n");
}

}  // namespace krylab
