#include "grader/student/doctor.hpp"

#include "common/files.hpp"
#include "common/output/lines.hpp"
#include "common/text.hpp"
#include "grader/build/cache.hpp"
#include "grader/build/toolchain.hpp"
#include "grader/system/scratch_folder.hpp"

namespace krylab {
namespace {

std::string require_success(const Command& command) {
  const ProcessResult outcome = run(command);
  if (!outcome.succeeded()) throw std::runtime_error(truncated(trim(outcome.output), 400));
  return outcome.output;
}

/// Builds and runs a program with the flags that submissions get.
void try_program(const ProjectPaths& paths, const std::string& source, BuildProfile profile) {
  const ScratchFolder scratch;
  const Toolchain toolchain(paths);
  write_file(scratch / "trial.cpp", source + "\nint main() {}\n");
  require_success(toolchain.compile({.folder = scratch.path()}, "trial.cpp", "trial.o", profile,
                                    scratch.path()));
  require_success(
      toolchain.link({"trial.o"}, "trial", BuildProduct::experiment, profile, scratch.path()));
  require_success({{scratch / "trial"}, {"ASAN_OPTIONS=detect_leaks=0"}});
}

}  // namespace

std::vector<Requirement> basic_requirements(const ProjectPaths& paths) {
  const auto course = [&paths] {
    return text(all_exercises(paths).size(), " exercises in ", paths.root.string());
  };
  const auto cache = [&paths] {
    fs::remove(cached(paths, "trial", [](const fs::path& draft) { write_file(draft, ""); }));
    return paths.cache.string();
  };
  const auto compiler = [&paths] {
    try_program(paths, "#include <span>", BuildProfile::glue);
    return split(require_success({{paths.compiler, "--version"}}), '\n')[0];
  };
  const auto sanitizers = [&paths] {
    try_program(paths, "", BuildProfile::checked);
    return "AddressSanitizer and UBSan";
  };
  const auto doctest = [&paths] {
    try_program(paths, "#define DOCTEST_CONFIG_DISABLE\n#include <doctest/doctest.h>",
                BuildProfile::glue);
    return "found";
  };
  return {{"course", "Restore the file that the message names.", course},
          {"cache", "Free some disk space, or set KRYLAB_CACHE to a folder of your own.", cache},
          {"compiler", "sudo apt-get install g++", compiler},
          {"sanitizers", "They come with g++. For clang: sudo apt-get install libclang-rt-dev",
           sanitizers},
          {"doctest", "sudo apt-get install doctest-dev", doctest}};
}

}  // namespace krylab
