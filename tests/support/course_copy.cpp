#include "tests/support/course_copy.hpp"

#include "common/files.hpp"

namespace krylab::testing {

void copy_folder(const fs::path& from, const fs::path& to) {
  for (const auto& entry : fs::recursive_directory_iterator(from)) {
    if (entry.is_directory()) continue;
    write_file(to / entry.path().lexically_relative(from), read_file(entry.path()));
  }
}

void copy_project(const fs::path& to) {
  fs::create_directories(to);
  for (const char* name :
       {".clang-format", "CMakeLists.txt", "CMakePresets.json", "LICENSE", "README.md", "cli",
        "cmake", "common", "course.toml", "docs", "exercises", "grader", "krylab", "packages.txt",
        "plots", "reference", "tests"}) {
    fs::copy(paths().root / name, to / name, fs::copy_options::recursive);
  }
  fs::remove(to / "reference/course.seed");
}

Output require_status(int status, const Output& output) {
  INFO(output.out, output.err);
  REQUIRE(output.status == status);
  return output;
}

}  // namespace krylab::testing
