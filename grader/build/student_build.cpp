#include "grader/build/student_build.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/build/compiler_notes.hpp"
#include "grader/build/linker_symbols.hpp"

namespace krylab {
namespace {

/// The compiler's driver outlives the programs that it starts, and says how they ended. Its lines
/// start with its own name, and those that quote the student's code do not.
bool reports_a_kill(const std::string& line) {
  const std::string program =
      line.substr(0, std::min(line.find(": error: "), line.find(": fatal error: ")));
  if (program == line || program.find_first_of(": ") != std::string::npos) return false;
  const Strings signs{"Killed", "Terminated", "Interrupt", "Hangup"};
  return std::any_of(signs.begin(), signs.end(),
                     [&](const std::string& sign) { return line.find(sign) != line.npos; });
}

/// Throws if it was killed, which says nothing about the code.
ProcessResult run_compiler(const Command& command) {
  ProcessResult outcome = run(command);
  const Strings lines = split(outcome.output, '\n');
  const bool has_failed = outcome.reason == ExitReason::exited && outcome.code != 0;
  if (outcome.was_killed() ||
      (has_failed && std::any_of(lines.begin(), lines.end(), reports_a_kill))) {
    throw std::runtime_error("The compiler was killed, perhaps because memory ran short.");
  }
  return outcome;
}

}  // namespace

StudentBuild::StudentBuild(const Toolchain& toolchain, const Exercise& exercise,
                           const std::string& source, const std::vector<fs::path>& others,
                           BuildProfile profile, const Sandbox& sandbox) {
  const fs::path& folder = folder_.path();
  write_file(folder / exercise.file, source);
  const ProcessResult compiling = run_compiler(
      sandbox.confine(toolchain.compile(exercise, exercise.file, "submission.o", profile, folder),
                      {toolchain.headers(exercise, profile), folder, true}));
  notes_ = compiler_notes(compiling.output, exercise.file, source);
  if (!compiling.succeeded()) {
    explain(compiling, "Compiling");
    return;
  }
  // Only now do the solutions' objects come into view: the assembler could have embedded them.
  std::vector<fs::path> objects{"submission.o"};
  objects.insert(objects.end(), others.begin(), others.end());
  Permissions permissions{toolchain.libraries(BuildProduct::worker), folder, true};
  permissions.readable.insert(permissions.readable.end(), others.begin(), others.end());
  compiled_ = link(toolchain.link(objects, "worker", BuildProduct::worker, profile, folder),
                   permissions, sandbox);
}

/// A missing function costs only the checks that call it: it is linked as "not implemented".
bool StudentBuild::link(Command command, const Permissions& permissions, const Sandbox& sandbox) {
  constexpr std::size_t most_missing = 40;
  ProcessResult linking = run_compiler(sandbox.confine(command, permissions));
  if (linking.succeeded()) return true;
  const std::vector<std::string> missing = undefined_symbols(linking.output);
  if (!missing.empty() && missing.size() <= most_missing) {
    std::vector<std::string> names;
    for (const std::string& symbol : missing) {
      command.arguments.push_back("-Wl,--defsym," + symbol + "=krylab_missing_function");
      names.push_back(readable_symbol(symbol));
    }
    notes_.push_back({.message = "no definition of " + join(names, ", "),
                      .advice = "Define each with exactly the header's arguments, inside namespace "
                                "krylab. One from an earlier exercise is there only if the sheet "
                                "allows it and that exercise compiles."});
    linking = run_compiler(sandbox.confine(command, permissions));
  }
  if (!linking.succeeded()) explain(linking, "Linking");
  return linking.succeeded();
}

void StudentBuild::explain(const ProcessResult& outcome, const std::string& step) {
  if (std::any_of(notes_.begin(), notes_.end(), [](const auto& note) { return note.is_error; })) {
    return;
  }
  const bool hit_limit =
      outcome.reason != ExitReason::exited && outcome.reason != ExitReason::signalled;
  notes_.push_back(
      {.is_error = true,
       .message = hit_limit ? step + " took too much time, memory or output, and was stopped."
                            : step + " failed.",
       .advice = "Look for inline assembly, or a huge array, template or #include."});
}

}  // namespace krylab
