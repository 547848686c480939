#include "instructor/authoring/gradescope_zip.hpp"

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "grader/system/archive.hpp"
#include "instructor/model/contents.hpp"
#include "instructor/model/seed.hpp"

namespace krylab {
namespace {

// EXERCISE is replaced in both scripts.
constexpr std::string_view setup_script = R"sh(#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the image.
set -euo pipefail
cd "$(dirname "$0")/krylab"
bash cmake/install-packages build instructor
cmake -S . -B build/release -G Ninja -DCMAKE_BUILD_TYPE=Release -DKRYLAB_TESTS=OFF \
  -Dtomlplusplus_DIR="$PWD/../toml++"
cmake --build build/release --parallel 2
chmod -R a+rX .
chmod o-rwx reference build
build/release/bin/krylab gradescope EXERCISE --prepare
)sh";

constexpr std::string_view run_script = R"sh(#!/usr/bin/env bash
# Gradescope runs a copy of this in /autograder for each submission.
cd "$(dirname "$0")" || exit
mkdir -p results
chmod o-rwx results submission
# A time-out of Gradescope's own, by default after 600 s, would discard the tasks that are done.
timeout 570 source/krylab/build/release/bin/krylab gradescope EXERCISE --autograder "$PWD"
status=$?
exit $((status == 124 ? 0 : status))
)sh";

constexpr std::string_view toml_package =
    R"(add_library(tomlplusplus::tomlplusplus INTERFACE IMPORTED)
target_include_directories(tomlplusplus::tomlplusplus INTERFACE "${CMAKE_CURRENT_LIST_DIR}/include")
)";

std::string replaced(std::string_view whole, std::string_view part, const std::string& by) {
  std::string out(whole);
  if (const std::size_t at = out.find(part); at != std::string::npos)
    out.replace(at, part.size(), by);
  return out;
}

void add_tree(FileSet& files, const fs::path& from, const std::string& name) {
  if (fs::is_regular_file(from)) files[name] = {read_file(from)};
  if (!fs::is_directory(from)) return;
  for (const auto& entry : fs::directory_iterator(from)) {
    add_tree(files, entry.path(), name + '/' + entry.path().filename().string());
  }
}

/// Gradescope's default image, Ubuntu 22.04, is older than the package of toml++. Its headers work
/// alone, so this machine's go along.
void add_toml(FileSet& files) {
  for (const fs::path prefix : {"/usr/local", "/usr"}) {
    if (!fs::exists(prefix / "include/toml++")) continue;
    add_tree(files, prefix / "include/toml++", "toml++/include/toml++");
    add_tree(files, prefix / "share/doc/libtomlplusplus-dev/copyright", "toml++/copyright");
    files["toml++/tomlplusplusConfig.cmake"] = {std::string(toml_package)};
    std::string& packages = files["krylab/packages.txt"].content;
    packages = replaced(packages, " libtomlplusplus-dev", "");
    return;
  }
  throw std::runtime_error(
      "the headers of toml++ are in neither /usr/include nor /usr/local/include.");
}

}  // namespace

void write_gradescope_zip(const ProjectPaths& paths, const Course& course, const Exercise& exercise,
                          const fs::path& zip) {
  if (exercise.is_marked_by_speed()) {
    throw std::invalid_argument(exercise.id +
                                " is marked by speed, which Gradescope's shared machines cannot "
                                "measure. Use 'krylab grade'.");
  }
  const std::string seed = course_seed(paths);
  FileSet files{
      {"setup.sh", {replaced(setup_script, "EXERCISE", shell_word(exercise.id)), true}},
      {"run_autograder", {replaced(run_script, "EXERCISE", shell_word(exercise.id)), true}}};
  const Contents contents(paths);
  for (const std::string& part : contents["source"]) {
    add_tree(files, part == "reference" ? paths.reference : paths.root / part, "krylab/" + part);
  }
  files["krylab/course.toml"] = {read_file(course.file)};
  files["krylab/reference/course.seed"] = {seed + '\n'};
  add_toml(files);
  write_zip(zip, files);
  if (fs::is_regular_file(zip))
    fs::permissions(zip, fs::perms::owner_read | fs::perms::owner_write);
}

}  // namespace krylab
