#include "tests/support/course_copy.hpp"

namespace krylab::testing {

void copy_project(const fs::path& to) {
  fs::create_directories(to);
  for (const char* name :
       {".clang-format", "CMakeLists.txt", "CMakePresets.json", "LICENSE", "README.md", "cli",
        "cmake", "common", "course.toml", "docs", "exercises", "grader", "krylab", "packages.txt",
        "plots", "reference", "tests"}) {
    fs::copy(layout().root / name, to / name, fs::copy_options::recursive);
  }
  fs::remove(to / "reference/course.seed");
}

Output require_status(int status, const Output& output) {
  INFO(output.out, output.err);
  REQUIRE(output.status == status);
  return output;
}

}  // namespace krylab::testing
