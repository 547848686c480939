#include "tests/support/harness.hpp"

#include <cstdlib>

#include "common/files.hpp"
#include "grader/process.hpp"
#include "grader/toolboxes.hpp"

namespace krylab::testing {

const Layout& layout() {
  static const Layout built = Layout::around(KRYLAB_PROGRAM);
  return built;
}

const Toolbox& reference() {
  static const Toolbox toolbox = load_toolbox(layout(), "reference");
  return toolbox;
}

Output run_program(std::vector<std::string> arguments, const fs::path& directory,
                   const std::vector<std::string>& environment) {
  const Scratch scratch;
  arguments.insert(arguments.begin(), environment.begin(), environment.end());
  arguments.insert(arguments.begin(),
                   {"/bin/sh", "-c", R"(exec env "$@" 2>"$0" 3>&-)", scratch / "err"});
  const Ending ending = run({arguments, inherited_environment(), directory});
  const int status = ending.end == End::exited ? ending.code : 128 + ending.code;
  return {status, ending.output, read_file(scratch / "err")};
}

Output run_krylab(std::vector<std::string> arguments, const fs::path& directory,
                  const std::vector<std::string>& environment) {
  arguments.insert(arguments.begin(), layout().program);
  return run_program(std::move(arguments), directory, environment);
}

std::optional<fs::path> outside_samples(const std::string& name) {
  const char* given = std::getenv("KRYLAB_TEST_DATA");
  const fs::path folder = (given != nullptr ? given : layout().root / "../shared") / name;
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
