// The launcher, in a handout whose "program" is a script that CMake only copies.

#include "common/files.hpp"
#include "tests/support/student_folder.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

struct TinyHandout : StudentFolder {
  TinyHandout() {
    for (const fs::path file :
         {"cmake/install-packages", "cmake/handout.cmake", "cmake/settings.cmake"})
      write_file(folder / "internal" / file, read_file(paths().root / file));
    fs::copy(paths().root / "krylab", folder);
    write_file(folder / "internal/packages.txt", "build: cmake\n");
    write_file(folder / "internal/edition", "CMakeLists.txt\ninternal/program\n");
    write_file(folder / "CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.22)
project(tiny NONE)
include(internal/cmake/settings.cmake)
include(internal/cmake/handout.cmake)
add_custom_command(OUTPUT bin/krylab DEPENDS internal/program VERBATIM
  COMMAND install -m 755 "${PROJECT_SOURCE_DIR}/internal/program" bin/krylab)
add_custom_target(program ALL DEPENDS bin/krylab)
)");
  }

  /// As unpacking does, which can give a file any date.
  void unpack_program(const std::string& says, std::chrono::hours from_now) const {
    write_file(folder / "internal/program", "#!/bin/sh\necho " + says + '\n');
    fs::last_write_time(folder / "internal/program", fs::file_time_type::clock::now() + from_now);
  }
};

constexpr std::chrono::hours day{24};

}  // namespace

TEST_CASE("a handout is rebuilt when its program changes whatever the dates of its files") {
  const TinyHandout handout;
  handout.unpack_program("first", -day);
  CHECK(handout.krylab(0, {}).out == "first\n");

  const std::string project = read_file(handout.folder / "CMakeLists.txt");
  write_file(handout.folder / "CMakeLists.txt", project + "find_package(not_installed REQUIRED)\n");
  handout.unpack_program("second", -day);
  CHECK(contains(handout.krylab(3, {}).err, "the build failed"));
  write_file(handout.folder / "CMakeLists.txt", project);
  CHECK(handout.krylab(0, {}).out == "second\n");

  handout.unpack_program("second", day);
  write_file(handout.folder / "exercises/12-next/README.md", "");
  write_file(handout.folder / "internal/exercises/12-next/skeleton/next.cpp", "to do");
  const Output next_week = handout.krylab(0, {});
  CHECK(next_week.out == "second\n");
  CHECK(next_week.err.empty());
  CHECK(read_file(handout.folder / "exercises/12-next/next.cpp") == "to do");
}
