#include "grader/doctor.hpp"

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/cache.hpp"
#include "grader/compiler_notes.hpp"
#include "grader/toolchain.hpp"
#include "plots/draw.hpp"

namespace krylab {
namespace {

std::string require_success(const Command& command) {
  const Ending ending = run(command);
  if (!ending.succeeded()) throw std::runtime_error(shortened(trim(ending.output), 400));
  return ending.output;
}

/// Builds and runs a program with the flags that submissions get.
void try_program(const Layout& layout, const std::string& source, Profile profile) {
  const Scratch scratch;
  const Toolchain toolchain(layout);
  write_file(scratch / "trial.cpp", source + "\nint main() {}\n");
  require_success(toolchain.compile({.folder = scratch.path()}, "trial.cpp", "trial.o", profile,
                                    scratch.path()));
  require_success(
      toolchain.link({"trial.o"}, "trial", Product::experiment, profile, scratch.path()));
  require_success({{scratch / "trial"}, {"ASAN_OPTIONS=detect_leaks=0"}});
}

}  // namespace

std::vector<Need> basic_needs(const Layout& layout) {
  const auto course = [&layout] {
    return text(all_exercises(layout).size(), " exercises in ", layout.root.string());
  };
  const auto cache = [&layout] {
    fs::remove(cached(layout, "trial", [](const fs::path& draft) { write_file(draft, ""); }));
    return layout.cache.string();
  };
  const auto compiler = [&layout] {
    try_program(layout, "#include <span>", Profile::glue);
    return split(require_success({{layout.compiler, "--version"}}), '\n')[0];
  };
  const auto sanitizers = [&layout] {
    try_program(layout, "", Profile::checked);
    return "AddressSanitizer and UBSan";
  };
  const auto doctest = [&layout] {
    try_program(layout, "#define DOCTEST_CONFIG_DISABLE\n#include <doctest/doctest.h>",
                Profile::glue);
    return "found";
  };
  const auto gnuplot = [] {
    const Scratch scratch;
    draw({.name = "trial", .series = {{"trial", {0, 1}, {0, 1}}}}, scratch.path());
    return "draws SVG, PNG and PDF";
  };
  return {{"course", "Restore the file that the message names.", course},
          {"cache", "Free some disk space, or set KRYLAB_CACHE to a folder of your own.", cache},
          {"compiler", "sudo apt-get install g++", compiler},
          {"sanitizers", "They come with g++. For clang: sudo apt-get install libclang-rt-dev",
           sanitizers},
          {"doctest", "sudo apt-get install doctest-dev", doctest},
          {"gnuplot", "sudo apt-get install gnuplot-nox fonts-dejavu-core", gnuplot}};
}

}  // namespace krylab
