#include <unistd.h>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/course/exercise.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

void install_into(const fs::path& prefix) {
  const fs::path build = paths().program.parent_path().parent_path();
  require_status(0, run_program({"cmake", "--install", build, "--prefix", prefix}));
}

/// Builds and runs the program that docs/library.md shows, which calls CRSMatrix::cg_solve.
std::string use_from_another_project(const ScratchFolder& scratch, const std::string& get_krylab) {
  const std::string page = read_text(paths().root / "docs/library.md");
  const std::size_t start = page.find('\n', page.find("```cpp"));
  write_file(scratch / "user/main.cpp", page.substr(start, page.find("```", start) - start));
  write_file(scratch / "user/CMakeLists.txt",
             text("cmake_minimum_required(VERSION 3.22)\nproject(user CXX)\n", get_krylab,
                  "\nadd_executable(user main.cpp)\n",
                  "target_link_libraries(user krylab::common krylab::solvers)\n"));
  require_status(0, run_program({"cmake", "-S", "user", "-B", "build",
                                 "-DCMAKE_CXX_COMPILER=" + paths().compiler.string()},
                                scratch.path()));
  require_status(0, run_program({"cmake", "--build", "build", "--target", "user"}, scratch.path()));
  return require_status(0, run_program({scratch / "build/user"})).out;
}

}  // namespace

TEST_CASE("another project finds an installed krylab" * slow()) {
  const ScratchFolder scratch;
  install_into(scratch / "prefix");
  CHECK(use_from_another_project(
            scratch, text("find_package(krylab 1.0 REQUIRED PATHS ", scratch / "prefix", ")")) ==
        "converged after 29 iterations\n");
}

TEST_CASE("an installation over an earlier one keeps none of its sources") {
  const ScratchFolder scratch;
  const fs::path share = scratch / "prefix/share/krylab";
  for (const char* file :
       {"grader/catalogue.cpp", "exercises/support/exam.cpp", "exercises/40-own/README.md"})
    write_file(share / file, "");
  install_into(scratch / "prefix");
  CHECK_FALSE(fs::exists(share / "grader/catalogue.cpp"));
  CHECK_FALSE(fs::exists(share / "exercises/support/exam.cpp"));
  CHECK(fs::exists(share / "exercises/40-own/README.md"));
  CHECK_FALSE(fs::exists(share / "reference"));
}

TEST_CASE("another project fetches krylab from a git repository" * slow()) {
  const ScratchFolder scratch;
  copy_project(scratch / "origin");
  require_status(0, run_program({"sh", "-c",
                                 "git init -q -b main && git add . && git -c user.name=test -c "
                                 "user.email=test@example.org commit -qm all"},
                                scratch / "origin"));
  CHECK(
      use_from_another_project(
          scratch, text("include(FetchContent)\nFetchContent_Declare(krylab GIT_REPOSITORY file://",
                        (scratch / "origin").string(),
                        " GIT_TAG main)\nFetchContent_MakeAvailable(krylab)")) ==
      "converged after 29 iterations\n");
}

TEST_CASE("an ordinary user runs the demo and makes a handout with an installed krylab" * slow()) {
  const ScratchFolder scratch;
  install_into(scratch / "prefix");
  const fs::path home = scratch / "home";
  fs::create_directory(home);
  fs::permissions(scratch.path(), fs::perms::others_exec, fs::perm_options::add);
  fs::permissions(home, fs::perms::all);
  const auto installed = [&](std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"env", "-i", "PATH=/usr/bin:/bin", "HOME=" + home.string(),
                                         scratch / "prefix/bin/krylab"});
    if (geteuid() == 0) {
      arguments.insert(arguments.begin(),
                       {"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"});
    }
    return require_status(0, run_program(arguments, home)).out;
  };
  CHECK(contains(installed({"doctor"}), (scratch / "prefix/share/krylab").string()));

  const std::string summary = installed({"demo", "--out", "demo"});
  for (const char* line :
       {"01-right        20 / 20", "02-right        20 / 20", "03-slow         20 / 20",
        "diagnosis: beta-from-r-r",
        "05-subtle       13 / 20  diagnosis: ssor-without-middle-factor",
        "06-subtle       13 / 20  diagnosis: ssor-without-middle-factor",
        "diagnosis: ssor-index-below-zero", "08-hangs        11 / 20",
        "09-no-compile    0 / 20  does not compile", "10-untouched     0 / 20"}) {
    CHECK(contains(summary, line));
  }
  const std::string page = read_text(home / "demo/index.html");
  for (const std::string figure :
       {"03-cg-ssor/class-time", "03-cg-ssor/mistakes-ssor", "03-cg-ssor/leaderboard",
        "figures/head", "figures/history", "figures/iterations", "figures/time"}) {
    CHECK(contains(page, figure + ".svg"));
    CHECK(read_file(home / "demo" / (figure + ".png")).starts_with("\x89PNG"));
  }

  CHECK(contains(page, "<iframe src=\"03-cg-ssor/answers.html\""));
  CHECK(contains(read_text(home / "demo/03-cg-ssor/answers.html"), "data:image/svg+xml"));

  write_file(home / "course.toml",
             "format = 1\nexercises = [\"03-cg-ssor\"]\n[exercise.3]\npoints = { ssor = 5 }\n");
  installed({"handout", "--course", "course.toml", "--out", "handout"});
  CHECK(fs::exists(home / "handout/exercises/03-cg-ssor/cg_ssor.cpp"));
  CHECK_FALSE(fs::exists(home / "handout/exercises/02-cg"));
  CHECK(contains(read_text(home / "handout/exercises/03-cg-ssor/README.md"), "| `ssor` | 5 |"));
  ProjectPaths handout = paths();
  handout.root = home / "handout";
  handout.internal = handout.root / "internal";
  handout.reference.clear();
  CHECK(find_exercise(handout, "3").points() == 17);
}
