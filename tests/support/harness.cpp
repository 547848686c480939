#include "tests/support/harness.hpp"

#include <cstdlib>

#include "common/files.hpp"
#include "grader/build/load_registry.hpp"
#include "grader/system/process.hpp"

namespace krylab::testing {

const ProjectPaths& paths() {
  static const ProjectPaths built = ProjectPaths::around(KRYLAB_PROGRAM);
  return built;
}

const MethodRegistry& reference() {
  static const MethodRegistry registry = load_registry(paths(), "reference");
  return registry;
}

Output run_program(std::vector<std::string> arguments, const fs::path& directory,
                   const std::vector<std::string>& environment) {
  const ScratchFolder scratch;
  arguments.insert(arguments.begin(), environment.begin(), environment.end());
  arguments.insert(arguments.begin(),
                   {"/bin/sh", "-c", R"(exec env "$@" 2>"$0" 3>&-)", scratch / "err"});
  const ProcessResult outcome = run({arguments, inherited_environment(), directory});
  const int status = outcome.reason == ExitReason::exited ? outcome.code : 128 + outcome.code;
  return {status, outcome.output, read_file(scratch / "err")};
}

Output run_krylab(std::vector<std::string> arguments, const fs::path& directory,
                  const std::vector<std::string>& environment) {
  arguments.insert(arguments.begin(), paths().program);
  return run_program(std::move(arguments), directory, environment);
}

std::optional<fs::path> outside_samples(const std::string& name) {
  const char* given = std::getenv("KRYLAB_TEST_DATA");
  const fs::path folder = (given != nullptr ? given : paths().root / "../shared") / name;
  if (fs::exists(folder)) return folder;
  report_skipped("there is no " + folder.string() + ". CONTRIBUTING.md says what belongs there.");
  return std::nullopt;
}

doctest::String toString(const Contains& result) {
  return ("\"" + result.part + "\" in:\n" + result.whole).c_str();
}

std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "";
}

}  // namespace krylab::testing
