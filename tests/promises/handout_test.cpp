// Both promises, for a student: a new handout goes over one of release 1, and their work stays.
// tests/instructor/handout_test.cpp builds such a folder with its own launcher.

#include "common/files.hpp"
#include "tests/promises/release_1.hpp"
#include "tests/support/student_folder.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

void configure(const StudentFolder& student) {
  require_status(0, run_program({"cmake", "--preset", "release"}, student.folder));
}

/// The krylab under test, on the student's folder.
std::string say(const StudentFolder& student, int status, const Strings& arguments) {
  return require_status(status, run_krylab(arguments, student.folder,
                                           {"KRYLAB_ROOT=" + student.folder.string()}))
      .out;
}

/// An exercise that the new handout lacks, half done and with two hints read.
void add_sample_exercise(const StudentFolder& student) {
  const fs::path folder = student.folder / "exercises" / sample_exercise;
  copy_folder(released("exercises") / sample_exercise, folder);
  fs::copy(released("student/recorded.bin"), folder);
  for (const char* name : {"heavy_ball.cpp", "answers.md"})
    write_file(folder / "skeleton" / name, read_file(folder / name));
  write_file(folder / "heavy_ball.cpp",
             read_file(released("class/download/synthetic-02/heavy_ball.cpp")));
  write_file(student.folder / ".krylab" / sample_exercise / "notebook",
             read_file(released("student/notebook")));
}

}  // namespace

TEST_CASE("a new handout over one of release 1 keeps the student's work" * slow()) {
  const StudentFolder student;
  unpack_stand_in_for_release_1(student.folder);
  add_sample_exercise(student);
  const std::string work = read_text(paths().reference / "02-cg/cg.cpp");
  const std::map<std::string, std::string> own{{"exercises/02-cg/cg.cpp", work},
                                               {"exercises/02-cg/answers.md", "My answer.\n"},
                                               {"exercises/02-cg backup/exercise.toml", "mine"},
                                               {"exercises/02-cg-old/exercise.toml", "mine"},
                                               {"common/my_helpers.cpp", "mine"},
                                               {"plots/my-figure.cpp", "mine"}};
  for (const auto& [name, content] : own) write_file(student.folder / name, content);
  write_file(student.folder / "exercises/02-cg/skeleton/cg.cpp", "edited in the wrong place");
  const fs::path replaced = student.folder / ".krylab/replaced/exercises";
  write_file(replaced / "02-cg/main.cpp.old", "set aside before");
  write_file(student.folder / "exercises" / sample_exercise / "main.cpp", "my experiment");
  student.unpack({"--through", "cg"});

  configure(student);

  say(student, 0, {"check", "cg"});
  for (const auto& [name, content] : own) CHECK(read_file(student.folder / name) == content);
  CHECK(read_file(replaced / "02-cg/skeleton/cg.cpp.old") == "edited in the wrong place");
  CHECK(read_file(replaced / "02-cg/main.cpp.old") == "set aside before");
  CHECK(read_file(replaced / sample_exercise / "main.cpp.old") == "my experiment");
  CHECK(student.listing("plots") == "my-figure.cpp");
  CHECK(student.listing("exercises/02-cg") == "README.md answers.md cg.cpp cg.hpp figures");

  CHECK(contains(say(student, 1, {"check", sample_exercise}), "Richardson's method"));
  CHECK(contains(say(student, 0, {"hint", sample_exercise}), "There are no more hints"));
}

TEST_CASE("the whole handout of release 1 leaves nothing in the student's way" * slow()) {
  const auto samples = outside_samples("release-1");
  if (!samples) return;
  const StudentFolder student;
  fs::create_directories(student.folder);
  require_status(0, run_program({"cmake", "-E", "tar", "xf", *samples / "handout.zip"},
                                student.folder.parent_path()));
  student.unpack({"--through", "cg"});
  configure(student);

  // What is left are the files of a fresh handout.
  const StudentFolder fresh;
  fresh.unpack({"--through", "cg"});
  configure(fresh);
  CHECK(fresh.listing("") ==
        "CMakeLists.txt CMakePresets.json LICENSE README.md build common docs exercises internal "
        "krylab sheets");
  for (const char* folder : {"", "common", "common/toml_files", "exercises/support", "internal"}) {
    CHECK(student.listing(folder) == fresh.listing(folder));
  }
  // The later exercises are still those of release 1, with its checks and recordings.
  CHECK(student.listing("exercises/05-gcr") == "README.md answers.md gcr.cpp gcr.hpp");
  write_file(student.folder / "exercises/05-gcr/gcr.cpp",
             read_file(paths().reference / "05-gcr/gcr.cpp"));
  say(student, 0, {"check", "gcr"});
}
