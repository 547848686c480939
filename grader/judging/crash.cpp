#include "grader/judging/crash.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>

#include "common/text.hpp"
#include "grader/build/compiler_notes.hpp"

namespace krylab {
namespace {

constexpr std::string_view index_notice = "krylab: index ";
constexpr std::string_view time_notice = "krylab: out of time";
constexpr std::string_view undefined_notice = "runtime error: ";

const Crash out_of_time{"ran out of time",
                        "Your code was still running when its time was up. Look for a loop whose "
                        "condition never becomes false."};
const Crash out_of_memory{"ran out of memory",
                          "Your code asked for too much memory. Look for a container that grows "
                          "without end, or a size that went below zero."};

Crash bad_index(const std::string& notice) {
  long long index = 0;
  long long size = 0;
  std::array<char, 16> what{};
  if (std::sscanf(notice.c_str(), "%lld is outside a %15[a-z ]%lld", &index, what.data(), &size) <
      3) {
    return {"crashed", "Your code used an index out of range: " + shortened(notice, 60) + "."};
  }
  Crash crash{"crashed", "Your code crashed: index " + shortened(notice, 70) + "."};
  if (index == -1) crash.symptom = "index -1";
  if (index == size) crash.symptom = size == 0 ? "index into an empty vector" : "index n";
  return crash;
}

Crash from_report(const std::string& output) {
  const auto has = [&output](std::string_view sign) { return output.find(sign) != output.npos; };
  const auto after = [&output](std::string_view sign) {
    const std::size_t start = output.rfind(sign) + sign.size();
    return output.substr(start, output.find('\n', start) - start);
  };
  if (has(time_notice)) return out_of_time;
  if (has(index_notice)) return bad_index(after(index_notice));
  if (has("allocation-size-too-big") || has("out-of-memory")) return out_of_memory;
  if (has(undefined_notice)) {
    const std::string what = after(undefined_notice);
    return {"crashed", "Your code did something that C++ leaves undefined: " +
                           shortened(what.substr(0, what.find(" 0x")), 120) + "."};
  }
  const std::array<std::pair<std::string_view, std::string_view>, 9> known{{
      {"__n < this->size()", "indexed a standard container past its size. reserve sets no size"},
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
    if (has(sign)) return {"crashed", text("Your code crashed: it ", sentence, ".")};
  }
  return {.is_explained = false};
}

}  // namespace

Crash explain_crash(const ProcessResult& outcome, const std::string& file) {
  if (outcome.reason == ExitReason::cpu_limit) return out_of_time;
  if (outcome.reason == ExitReason::memory_limit) return out_of_memory;
  if (outcome.reason == ExitReason::output_limit) {
    return {"printed too much", "Your code printed too much, and was stopped. Remove the output."};
  }
  if (outcome.reason == ExitReason::wall_limit) {
    return {.kind = out_of_time.kind,
            .sentence = "Your code neither computed nor returned. It must not sleep or wait.",
            .is_explained = false};
  }
  Crash crash = from_report(outcome.output);
  if (!crash.is_explained) {
    crash.kind = "ended the program";
    crash.sentence = outcome.reason == ExitReason::signalled
                         ? text("Your code was ended by signal ", outcome.code, ".")
                         : text("Your code ended the program, with status ", outcome.code,
                                ", and so returned nothing. It must not call exit.");
  }
  for (const std::string& line : split(outcome.output, '\n')) {
    const bool is_report = trim(line).starts_with('#') || line.find(undefined_notice) != line.npos;
    if (is_report && crash.line == 0) crash.line = line_number_in(line, file);
  }
  return crash;
}

std::string own_output(const std::string& output) {
  constexpr std::size_t most_lines = 8;
  std::vector<std::string> lines;
  for (const std::string& line : split(output, '\n')) {
    const std::array<std::string_view, 6> signs{"krylab: ",  undefined_notice, "AddressSanitizer",
                                                "Assertion", "==========",     "terminate called"};
    const auto shows = [&line](std::string_view sign) { return line.find(sign) != line.npos; };
    if (std::any_of(signs.begin(), signs.end(), shows)) break;
    if (trim(line).empty()) continue;
    if (lines.size() == most_lines) lines.erase(lines.begin());
    lines.push_back("  " + shortened(line, 120));
  }
  return join(lines, "\n");
}

}  // namespace krylab
