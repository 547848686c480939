// Promise 1, for code: what was written against release 1 works with today's headers.

#include "common/files.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/build/toolchain.hpp"
#include "grader/course/variants.hpp"
#include "grader/judging/examiner.hpp"
#include "grader/judging/recorder.hpp"
#include "grader/system/parallel.hpp"
#include "tests/promises/release_1.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// Puts release 1's exercises and solutions in place of today's, all but their headers.
std::vector<std::string> go_back_to_release_1(const CourseCopy& course) {
  const fs::path old = course.outside("release-1");
  fs::create_directory(old);
  const Output unpacked =
      run_program({"sh", "-c", R"(git -C "$0" archive -o "$PWD/all.tar" acbbad2 && tar xf all.tar)",
                   paths().root},
                  old);
  if (unpacked.status != 0) return {};
  std::vector<std::string> ids;
  for (const auto& entry : fs::directory_iterator(old / "exercises")) {
    if (!fs::exists(entry.path() / "exercise.toml")) continue;
    const std::string& id = ids.emplace_back(entry.path().filename());
    for (const auto& file : fs::directory_iterator(entry.path())) {
      if (file.path().extension() == ".hpp") fs::remove(file.path());
    }
    copy_folder(entry.path(), course.root() / "exercises" / id);
    copy_folder(old / "reference" / id, course.root() / "reference" / id);
  }
  return ids;
}

void earns_full_marks(const ProjectPaths& where, const std::string& id, const std::string& source) {
  const Sandbox unconfined;
  const SubmissionReport report =
      Examiner(where, find_exercise(where, id), unconfined, secret_seed).examine(source);
  if (all_pass(report) && report.score > 0) return;
  throw std::runtime_error(id + ": the solution of release 1 loses points");
}

void experiment_builds(const ProjectPaths& where, const Exercise& exercise) {
  const Toolchain toolchain(where);
  std::vector<fs::path> objects =
      objects_to_link(toolchain, exercise, Implementation::reference, BuildProfile::checked);
  objects.push_back(
      toolchain.object(exercise, exercise.reference / exercise.file, BuildProfile::checked));
  objects.push_back(toolchain.object(exercise, exercise.internal / "main.cpp", BuildProfile::glue));
  toolchain.program(objects, BuildProduct::experiment, BuildProfile::checked);
}

}  // namespace

TEST_CASE("an exercise that was written for release 1 verifies and its experiment runs" * slow()) {
  const SampleCourse course;
  CHECK(contains(require_status(0, course.krylab({"verify", sample_exercise})).out,
                 "solution 10/10, mistakes caught 1/1, named 1/1, alternatives 2/2"));
  for (const Exercise& exercise : all_exercises(paths())) {
    // `run` would compile them all, and the experiment calls only the first three.
    if (exercise.number() > 3) fs::remove_all(course.root() / "exercises" / exercise.id);
  }
  CHECK(contains(require_status(0, course.krylab({"run", sample_exercise})).out, ".png"));
}

TEST_CASE("the solutions and checks and exports and experiments of release 1 still work" * slow()) {
  const CourseCopy course;
  const std::vector<std::string> ids = go_back_to_release_1(course);
  if (ids.empty()) return report_skipped("this copy lacks the git history of release 1");
  REQUIRE(ids.size() == 11);

  ProjectPaths then = paths();
  then.root = then.internal = course.root();
  then.reference = course.root() / "reference";
  CHECK_NOTHROW(in_parallel(ids.size(), [&](std::size_t k) {
    const Exercise exercise = find_exercise(then, ids[k]);
    const std::string solution = read_variants(exercise).solution;
    earns_full_marks(paths(), exercise.id, solution);
    // Where nothing has changed, that was the same trial.
    if (fingerprint_of(Toolchain(then), exercise) !=
        fingerprint_of(Toolchain(paths()), find_exercise(paths(), exercise.id))) {
      // Its mistakes have been read. Recording them again would take long and show no more.
      write_file(exercise.reference / "variants.toml", "format = 1\n");
      earns_full_marks(then, exercise.id, solution);
    }
    experiment_builds(then, exercise);
  }));
}
