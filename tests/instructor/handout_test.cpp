#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/course/variants.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

const std::vector<std::string> seeded{"KRYLAB_SEED=" + secret_seed};

void append(const fs::path& file, const std::string& more) {
  write_file(file, read_text(file) + more);
}

/// A student's folder, outside the checkout, with its own launcher and build.
struct Desk {
  ScratchFolder scratch;
  fs::path folder = scratch / "mes études/krylab-course";

  Output krylab(int status, std::vector<std::string> arguments) const {
    INFO(join(arguments, " "));
    arguments.insert(arguments.begin(), "./krylab");
    return require_status(status, run_program(arguments, folder, {"KRYLAB_NO_INSTALL=1"}));
  }

  void unpack(std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"handout", "--out", scratch / "handout.zip"});
    require_status(0, run_krylab(flags, {}, seeded));
    fs::create_directories(folder);
    require_status(0, run_program({"cmake", "-E", "tar", "xf", scratch / "handout.zip"},
                                  folder.parent_path()));
  }
};

void work_on_cg(const Desk& desk) {
  const fs::path file = desk.folder / "exercises/02-cg/cg.cpp";
  const std::string solution = read_text(paths().reference / "02-cg/cg.cpp");
  CHECK(contains(desk.krylab(0, {"list"}).out, "read exercises/01-stationary/README.md,"));
  CHECK(contains(desk.krylab(1, {"check", "cg"}).out, "cg: not implemented yet"));
  CHECK(contains(desk.krylab(0, {"hint", "cg"}).out, "hint 2 of 3"));
  CHECK(contains(desk.krylab(0, {"hint", "cg"}).out, "hint 3 of 3"));

  write_file(desk.folder / "exercises/01-stationary/stationary.cpp", "half written {");
  write_file(file, apply_edit(solution, {"p = r + beta * p;", "p = 1.0 * r + 0 * beta * p;"}));
  const std::string diagnosis = desk.krylab(1, {"check", "2"}).out;
  CHECK(contains(diagnosis, "Your iterates are those of steepest descent"));
  CHECK(contains(diagnosis, "hidden checks"));
  CHECK_FALSE(contains(diagnosis, "\033"));

  write_file(file, solution);
  CHECK(contains(desk.krylab(0, {"solve", "--problem", "disc:50", "--solver", "cg", "--json"}).out,
                 "\"iterations\": 78"));
  CHECK(contains(desk.krylab(2, {"solve", "--problem", "disc:9", "--solver", "sor"}).err,
                 "does not compile: 01-stationary"));
  desk.krylab(2, {"solve", "--problem", "disc:9", "--solver", "cg", "--with", "reference"});
  desk.krylab(0, {"run", "cg", "--solver", "cg"});
  CHECK(fs::exists(desk.folder / "out/02-cg/error.png"));
  require_status(0, run_program({"cmake", "--build", "build/release", "--target", "checks-02-cg"},
                                desk.folder));
  CHECK(contains(require_status(0, run_program({desk.folder / "build/release/checks-02-cg"})).out,
                 "| 0 failed"));
}

/// `watch` runs until it is stopped, so a script saves the file and waits for the second report.
void watch_a_save(const Desk& desk) {
  const Output output = run_program({"sh", "-c", R"sh(
    ./krylab watch cg > watch.log & watcher=$!
    reports() { for _ in $(seq 600); do
      [ "$(grep -c 'Save your file' watch.log)" -ge "$1" ] && break;
      sleep 0.2
    done; }
    reports 1; echo 'oops' >> exercises/02-cg/cg.cpp; reports 2
    kill $watcher; cat watch.log)sh"},
                                    desk.folder);
  CHECK(contains(output.out, "Next: ./krylab run cg"));
  CHECK(contains(output.out, "It does not compile"));
}

}  // namespace

TEST_CASE("a student goes from the first handout to full marks") {
  const Desk desk;
  desk.unpack({"--through", "cg"});
  CHECK_FALSE(fs::exists(desk.folder / "exercises/03-cg-ssor"));
  work_on_cg(desk);
  watch_a_save(desk);

  const std::string work = read_file(desk.folder / "exercises/02-cg/cg.cpp");
  append(desk.folder / "exercises/02-cg/answers.md", "My answer.\n");
  desk.unpack({});
  require_status(0, run_krylab({"handout", "--out", desk.folder}, {}, seeded));
  CHECK(read_file(desk.folder / "exercises/02-cg/cg.cpp") == work);
  CHECK(contains(read_file(desk.folder / "exercises/02-cg/answers.md"), "My answer."));
  for (const char* secret : {"reference", "tests", ".git", "grader/instructor", "course.toml"}) {
    CHECK_FALSE(fs::exists(desk.folder / secret));
  }

  for (const Exercise& exercise : all_exercises(paths())) {
    write_file(desk.folder / "exercises" / exercise.id / exercise.file,
               read_file(exercise.reference / exercise.file));
  }
  desk.krylab(0, {"check"});
  CHECK(contains(desk.krylab(0, {"list"}).out, "all checks pass"));

  desk.krylab(0, {"submit", "cg", "--out", desk.scratch / "class/synthetic/02-cg.zip"});
  require_status(0, run_krylab({"grade", "class", "--exercise", "cg", "--out", "marks"},
                               desk.scratch.path(), seeded));
  CHECK(contains(read_text(desk.scratch / "marks/grades.csv"), "02-cg,20,20"));
}

TEST_CASE("a handout that would give a secret away is refused") {
  const CourseCopy course;
  const fs::path cg = course.root() / "exercises/02-cg";
  const std::string solution = read_text(course.root() / "reference/02-cg/cg.cpp");
  const auto refused_with = [&](const fs::path& file, const std::string& content) {
    const std::string before = read_file(file);
    write_file(file, content);
    const Output output = course.krylab({"handout", "--through", "cg", "--out", "week.zip"});
    write_file(file, before);
    CHECK(output.status == 2);
    CHECK_FALSE(fs::exists(course.outside("week.zip")));
    return output.err;
  };
  CHECK(contains(refused_with(cg / "README.md", "// " + join(split(solution, '\n'), "\n// ")),
                 "README.md repeats code from reference/02-cg/cg.cpp"));
  CHECK(contains(refused_with(cg / "checks.cpp",
                              read_text(course.root() / "reference/02-cg/hidden_checks.cpp")),
                 "repeats code from reference/02-cg/hidden_checks.cpp"));
  CHECK(contains(refused_with(cg / "answers.md", secret_seed), "holds the secret seed"));
  const std::string begun = apply_edit(read_text(cg / "cg.cpp"), {"Result cg(", "*", "return {};"});
  CHECK(contains(refused_with(cg / "cg.cpp", begun), "has been filled in"));
}

TEST_CASE("a handout is not written into a folder with solutions or their history") {
  const CourseCopy course;
  const auto refusal_for = [&](const fs::path& out) {
    return require_status(2, course.krylab({"handout", "--through", "1", "--out", out})).err;
  };
  CHECK(contains(refusal_for(course.root()), "holds the solutions"));
  const fs::path clone = course.outside("clone");
  write_file(clone / "reference/solution.cpp", "secret");
  require_status(0, run_program({"sh", "-c",
                                 "git init -q && git add . && git -c user.name=test -c "
                                 "user.email=test@example.org commit -qm all && rm -r reference"},
                                clone));
  CHECK(contains(refusal_for(clone), "in its git history"));
}
