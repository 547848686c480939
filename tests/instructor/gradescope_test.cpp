

#include <unistd.h>

#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "tests/instructor/graded_class.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// Gradescope's folders, with this build in the place where setup.sh makes one.
struct Autograder {
  ScratchFolder scratch;
  fs::path source = scratch / "source";

  Autograder() {
    write_file(scratch / "course.toml",
               "[late]\npercent_per_day = 25\n[exercise.cg]\ndeadline = 2026-11-02\n");
    REQUIRE(run_krylab({"gradescope", "cg", "--out", "a.zip", "--course", "course.toml"},
                       scratch.path(), {test_seed})
                .status == 0);
    fs::create_directory(source);
    REQUIRE(run_program({"cmake", "-E", "tar", "xf", "../a.zip"}, source).status == 0);
    fs::copy_file(source / "run_autograder", scratch / "run_autograder");
  }

  std::string results(const Files& submission, const std::string& created_at,
                      const std::string& sandbox = "") const {
    fs::remove_all(scratch / "submission");
    fs::remove_all(scratch / "results");
    write_files(scratch / "submission", submission);
    write_file(
        scratch / "submission_metadata.json",
        R"({"created_at": ")" + created_at +
            R"(", "assignment": {"due_date": "2026-11-02T23:00:00.000000-08:00"}, "users": []})");
    run_program(
        {scratch / "run_autograder"}, "/",
        {test_seed, "KRYLAB_SANDBOX=" + sandbox, "KRYLAB_ROOT=" + (source / "krylab").string(),
         "KRYLAB_CACHE=" + (scratch / "cache").string()});
    return fs::exists(scratch / "results/results.json")
               ? read_file(scratch / "results/results.json")
               : "";
  }
};

double top_score(const std::string& results) {
  const std::string key = "\n \"score\": ";
  REQUIRE(contains(results, key));
  return std::stod(results.substr(results.find(key) + key.size()));
}

}  // namespace

// .ci/build-singly compiles it too.
TEST_CASE("the Gradescope zip configures with the toml++ that it brings" * slow()) {
  const Autograder autograder;
  CHECK(access((autograder.source / "run_autograder").c_str(), X_OK) == 0);
  CHECK(run_program({"bash", "-n", autograder.source / "setup.sh"}).status == 0);
  CHECK(read_file(autograder.source / "krylab/reference/course.seed") == "tests\n");
  CHECK_FALSE(contains(read_file(autograder.source / "krylab/packages.txt"), "tomlplusplus"));
  const Output configured =
      run_program({"cmake", "-S", "krylab", "-B", "build", "-DKRYLAB_TESTS=OFF",
                   "-Dtomlplusplus_DIR=" + (autograder.source / "toml++").string()},
                  autograder.source);
  CHECK_MESSAGE(configured.status == 0, configured.err);
  CHECK(contains(read_file(autograder.source / "build/CMakeCache.txt"), "source/toml++\n"));
}

TEST_CASE("the Gradescope autograder gives the grades of a local run" * slow()) {
  const GradedClass all;
  const Autograder autograder;
  fs::create_directories(autograder.source / "krylab/build/release/bin");
  fs::create_symlink(paths().program, autograder.source / "krylab/build/release/bin/krylab");
  copy_prepared_cache(autograder.scratch / "cache");
  const std::string in_time = "2026-11-03T07:30:00.365935+01:00",
                    late = "2026-11-02T23:30:00.365935-08:00";
  const std::string wrong = autograder.results({{"02-cg/cg.cpp", cg_forgetful()}}, in_time);
  CHECK(points_text(top_score(wrong)) ==
        rows_of(all.scratch / "local/grades.csv")["student-02"]["score"]);
  CHECK(contains(wrong, "\"status\": \"failed\""));
  CHECK(contains(wrong, "step 7 (cg.cpp:37)"));
  CHECK_FALSE(contains(wrong, "Time ran out"));
  CHECK(top_score(autograder.results({{"cg.cpp", cg_solution()}}, late)) ==
        0.75 * cg_exercise().points());
  CHECK(contains(autograder.results({{"gcr.cpp", ""}}, in_time), "There is no cg.cpp"));
  CHECK(autograder.results({{"cg.cpp", cg_solution()}}, in_time, "none").empty());
}
