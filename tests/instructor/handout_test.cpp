#include <regex>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/course/variants.hpp"
#include "instructor/model/json_record.hpp"
#include "tests/promises/release_1.hpp"
#include "tests/support/student_folder.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

void append(const fs::path& file, const std::string& more) {
  write_file(file, read_text(file) + more);
}

void work_on_cg(const StudentFolder& student) {
  const fs::path file = student.folder / "exercises/02-cg/cg.cpp";
  const std::string solution = read_text(paths().reference / "02-cg/cg.cpp");
  CHECK(contains(student.krylab(0, {"list"}).out, "read sheets/01-stationary.html,"));
  CHECK(contains(student.krylab(1, {"check", "cg"}).out, "cg: not implemented yet"));
  CHECK(contains(student.krylab(0, {"hint", "cg"}).out, "hint 2 of 3"));
  CHECK(contains(student.krylab(0, {"hint", "cg"}).out, "hint 3 of 3"));
  CHECK(contains(student.krylab(0, {"hint", "cg"}).out, "one of: cg, classic."));

  write_file(student.folder / "exercises/01-stationary/stationary.cpp", "half written {");
  write_file(file, apply_edit(solution, {"p = r + beta * p;", "p = 1.0 * r + 0 * beta * p;"}));
  const std::string diagnosis = student.krylab(1, {"check", "2"}).out;
  CHECK(contains(diagnosis, "Your iterates are those of steepest descent"));
  CHECK(contains(diagnosis, "Iteration 1, step 7 (cg.cpp:37): p[0] should be"));
  CHECK(contains(diagnosis, "hidden checks"));
  CHECK_FALSE(contains(diagnosis, "\033"));

  // Halfway through the sheet's derivation, β has t in it, and that is not the slip.
  write_file(file,
             apply_edit(solution, {"beta = rho_new / rho;", "beta = dot(r, t) / dot(p, t);"}));
  const std::string sign = student.krylab(1, {"check", "2"}).out;
  CHECK(contains(sign, "Iteration 1, step 6 (cg.cpp:36)"));
  CHECK(contains(sign, "sign is wrong"));

  write_file(file, solution);
  CHECK(
      contains(student.krylab(0, {"solve", "--problem", "disc:50", "--solver", "cg", "--json"}).out,
               "\"iterations\": 78"));
  CHECK(contains(student.krylab(2, {"solve", "--problem", "disc:9", "--solver", "sor"}).err,
                 "does not compile: 01-stationary"));
  student.krylab(2, {"solve", "--problem", "disc:9", "--solver", "cg", "--with", "reference"});
  const std::string choice = student.krylab(0, {"solve", "--problem", "disc:50"}).err;
  CHECK(contains(choice, "auto: chose cg."));
  CHECK(contains(choice, "./krylab check stationary"));
  student.krylab(0, {"run", "cg", "--solver", "cg"});
  CHECK(fs::exists(student.folder / "out/02-cg/error.png"));
  require_status(0, run_program({"cmake", "--build", "build/release", "--target", "checks-02-cg"},
                                student.folder));
  CHECK(
      contains(require_status(0, run_program({student.folder / "build/release/checks-02-cg"})).out,
               "| 0 failed"));
}

/// Grading takes the one file, and has its own headers.
void try_what_grading_would_refuse(const StudentFolder& student) {
  const fs::path cg = student.folder / "exercises/02-cg";
  const std::string solution = read_text(cg / "cg.cpp");
  const std::string header = read_text(cg / "cg.hpp");
  const std::string helper = "inline double same(double x) { return x; }\n";
  const std::string with_call = apply_edit(solution, {"rho = rho_new;", "rho = same(rho_new);"});

  write_file(cg / "cg.hpp", header + helper);
  write_file(cg / "cg.cpp", with_call);
  CHECK(contains(student.krylab(1, {"check", "cg"}).out, "you have changed cg.hpp"));
  write_file(cg / "cg.hpp", header);

  write_file(cg / "helper.hpp", helper);
  write_file(cg / "cg.cpp", "#include \"helper.hpp\"\n" + with_call);
  CHECK(contains(student.krylab(1, {"check", "cg"}).out, "It does not compile"));
  fs::remove(cg / "helper.hpp");
  write_file(cg / "cg.cpp", solution);

  const fs::path vector = student.folder / "common/vector.hpp";
  const std::string original = read_text(vector);
  append(vector, helper);
  const fs::path program = student.folder / "build/release/bin/krylab";
  CHECK(contains(require_status(2, run_program({program, "check", "cg"}, student.folder)).err,
                 "common/vector.hpp has been changed"));
  write_file(vector, original);
}

/// With every other exercise right. The cache of the build under test spares compiling.
void spoil_the_sweep(const StudentFolder& student) {
  const auto krylab = [&student](Strings arguments) {
    arguments.insert(arguments.begin(), "./krylab");
    const Output output =
        run_program(arguments, student.folder,
                    {"KRYLAB_NO_INSTALL=1", "KRYLAB_CACHE=" + paths().cache.string()});
    return output.out + output.err;
  };
  const fs::path file = student.folder / "exercises/01-stationary/stationary.cpp";
  const std::string solution = read_text(file);
  write_file(file, apply_edit(solution, {"r_i -= a_ij * x[j];", "r_i -= a_ij * x[i];"}));
  const std::string fault = "your 01-stationary fails its task 'sweep'";
  const std::string report = krylab({"check", "10"});
  CHECK(contains(report, fault));
  CHECK(contains(report, "Next: ./krylab check 01-stationary"));
  CHECK(contains(krylab({"submit", "10"}), "It may earn more: " + fault));
  CHECK(contains(
      krylab({"solve", "--problem", "disc:9", "--solver", "cg", "--precond", "multigrid"}), fault));
  write_file(file, read_text(paths().root / "exercises/01-stationary/stationary.cpp"));
  CHECK(contains(krylab({"check", "10"}), "your 01-stationary is not written yet"));
  write_file(file, solution);
}

/// In a handout that ends with exercise 2, and whose exercise 1 is not written.
void read_the_help(const StudentFolder& student) {
  std::string help = student.krylab(0, {"--help"}).out;
  for (const std::string& verb :
       split("list check hint watch run submit doctor solve export compare study", ' '))
    help += student.krylab(0, {verb, "--help"}).out;
  CHECK(contains(help, "steepest-descent cg banded-lu"));
  for (const std::string& absent :
       split("reference tuned --threads gcr GCR RILU multigrid upwind eisenstat cg-ssor 09- { }",
             ' '))
    CHECK_FALSE(contains(help, absent));

  // Every path that a guide names is there, apart from those that the student makes.
  for (const char* guide : {"README.md", "docs/accuracy.md", "docs/formats.md", "docs/library.md",
                            "docs/problems.md"}) {
    const std::string words = read_text(student.folder / guide);
    const std::regex path(
        R"([`(](\.\./)?((cmake|common|docs|exercises|instructor|internal|reference|sheets|tests)/[^`)#]*))");
    for (std::sregex_iterator found(words.begin(), words.end(), path), end; found != end; ++found) {
      const std::string named = std::regex_replace(found->str(2), std::regex("NN-name"), "02-cg");
      CHECK_MESSAGE(fs::exists(student.folder / named), guide, " names ", named);
    }
    CHECK_FALSE(contains(words, "--with"));
  }
}

/// Runs VS Code's build task as it would, with cg.cpp open.
void use_the_editors_tasks(const StudentFolder& student) {
  const auto settings = [&student](const char* file) {
    return Json::parse(std::regex_replace(read_text(student.folder / file),
                                          std::regex(R"(\$\{fileDirnameBasename\})"), "02-cg"));
  };
  const Json tasks = settings(".vscode/tasks.json").at("tasks");
  const auto check = std::find_if(tasks.begin(), tasks.end(),
                                  [](const Json& task) { return task.contains("group"); });
  Strings command = check->at("args");
  command.insert(command.begin(), check->at("command").get<std::string>());
  CHECK(
      contains(require_status(0, run_program(command, student.folder, {"KRYLAB_NO_INSTALL=1"})).out,
               "Next: ./krylab run cg"));
  CHECK(settings(".vscode/launch.json").at("configurations").at(0).at("preLaunchTask") ==
        tasks.back().at("label"));
  CHECK(settings(".vscode/settings.json").at("C_Cpp.default.compileCommands") ==
        "${workspaceFolder}/build/release/compile_commands.json");
  CHECK(fs::exists(student.folder / "build/release/compile_commands.json"));
  const fs::path context =
      settings(".devcontainer/devcontainer.json").at("build").at("context").get<std::string>();
  for (const std::string& line :
       split(read_text(student.folder / ".devcontainer/Dockerfile"), '\n')) {
    if (line.starts_with("COPY "))
      CHECK(fs::exists(student.folder / ".devcontainer" / context / split(line, ' ')[1]));
  }
}

void fill_in_the_solutions(const StudentFolder& student) {
  for (const Exercise& exercise : all_exercises(paths())) {
    write_file(student.folder / "exercises" / exercise.id / exercise.file,
               read_file(exercise.reference / exercise.file));
  }
}

/// `watch` runs until it is stopped, so a script saves the file and waits for the second report.
void watch_a_save(const StudentFolder& student) {
  const Output output = run_program({"sh", "-c", R"sh(
    ./krylab watch cg > watch.log & watcher=$!
    reports() { for _ in $(seq 600); do
      [ "$(grep -c 'Save your file' watch.log)" -ge "$1" ] && break;
      sleep 0.2
    done; }
    reports 1; echo 'oops' >> exercises/02-cg/cg.cpp; reports 2
    kill $watcher; cat watch.log)sh"},
                                    student.folder);
  CHECK(output.out.starts_with("Compiling and checking cg.cpp"));
  CHECK(contains(output.out, "Next: ./krylab run cg"));
  CHECK(contains(output.out, "It does not compile"));
}

}  // namespace

TEST_CASE("a student unpacks a handout over that of release 1 and goes on to full marks" * slow()) {
  const StudentFolder student;
  unpack_stand_in_for_release_1(student.folder);
  student.unpack({"--through", "cg"});
  CHECK_FALSE(fs::exists(student.folder / "exercises/03-cg-ssor"));
  // As a later release finds them, after it has renamed these sources.
  for (const char* leftover : {"common/old.cpp", "internal/cli/student/old.cpp",
                               "internal/exercises/support/running/old.cpp",
                               "internal/grader/system/old.cpp", "internal/plots/charts/old.cpp"}) {
    write_file(student.folder / leftover, "#error a leftover was compiled\n");
  }
  CHECK(contains(student.krylab(0, {"list"}).err, ".krylab/replaced"));
  work_on_cg(student);
  CHECK(student.listing("exercises/02-cg") == "README.md answers.md cg.cpp cg.hpp figures");
  read_the_help(student);
  use_the_editors_tasks(student);
  try_what_grading_would_refuse(student);
  watch_a_save(student);

  const std::string work = read_file(student.folder / "exercises/02-cg/cg.cpp");
  append(student.folder / "exercises/02-cg/answers.md", "My answer.\n");
  const fs::path program = student.folder / "build/release/bin/krylab";
  const auto built = fs::last_write_time(program);
  student.unpack({});
  require_status(0, run_krylab({"handout", "--out", student.folder}, {}, seeded));
  CHECK(read_file(student.folder / "exercises/02-cg/cg.cpp") == work);
  CHECK(contains(read_file(student.folder / "exercises/02-cg/answers.md"), "My answer."));
  for (const char* secret :
       {"reference", "tests", ".git", "instructor", "cli/instructor", "course.toml"}) {
    CHECK_FALSE(fs::exists(student.folder / secret));
    CHECK_FALSE(fs::exists(student.folder / "internal" / secret));
  }

  fill_in_the_solutions(student);
  // The cache of the build under test spares compiling the checks of every exercise again.
  require_status(0, run_program({"./krylab", "check"}, student.folder,
                                {"KRYLAB_NO_INSTALL=1", "KRYLAB_CACHE=" + paths().cache.string()}));
  CHECK(contains(student.krylab(0, {"list"}).out, "all checks pass"));
  spoil_the_sweep(student);
  CHECK(fs::last_write_time(program) == built);

  student.krylab(0, {"submit", "cg", "--out", student.scratch / "class/synthetic/02-cg.zip"});
  require_status(0, run_krylab({"grade", "class", "--exercise", "cg", "--out", "marks"},
                               student.scratch.path(), seeded));
  CHECK(contains(read_text(student.scratch / "marks/grades.csv"), "02-cg,20,20"));
}

// The checks are compiled there, and compared with recordings that g++ and libstdc++ made.
TEST_CASE("a handout builds and checks with clang and libc++" * slow()) {
  const StudentFolder student;
  write_file(student.scratch / "trial.cpp", "#include <string>\nint main() {}\n");
  if (!find_program("clang++") ||
      run_program({"clang++", "-stdlib=libc++", "-fsanitize=address", "trial.cpp"},
                  student.scratch.path())
              .status != 0)
    return report_skipped("clang with libc++ and the sanitizers is not installed");
  student.unpack({});
  fill_in_the_solutions(student);
  require_status(0, run_program({"./krylab", "check"}, student.folder,
                                {"KRYLAB_NO_INSTALL=1", "CXX=clang++", "CXXFLAGS=-stdlib=libc++"}));
  CHECK(contains(student.krylab(0, {"list"}).out, "all checks pass"));
  CHECK(contains(read_file(student.folder / "build/release/bin/krylab"), "libc++.so"));

  student.krylab(0, {"run", "stationary", "--problem", "poisson:6x6"});
  CHECK(fs::exists(student.folder / "out/01-stationary/omega.png"));
  const fs::path file = student.folder / "exercises/02-cg/cg.cpp";
  write_file(file, apply_edit(read_text(file), {"p = r + beta * p;", "p = r - beta * p;"}));
  CHECK(contains(student.krylab(1, {"check", "cg"}).out, "Iteration 1, step 7 (cg.cpp:37)"));
}

TEST_CASE("a handout takes new subfolders of the program and no stray file of an exercise" *
          slow()) {
  const CourseCopy course;
  write_file(course.root() / "grader/novel/deeper/part.cpp", "");
  write_file(course.root() / "exercises/01-stationary/first_try.cpp", "");
  const Output output =
      require_status(0, course.krylab({"handout", "--through", "1", "--out", "week"}));
  CHECK(contains(output.err, "prepared 1 of 1"));
  CHECK(contains(output.out, "it would replace their work"));
  CHECK(contains(read_text(course.outside("week/internal/edition")),
                 "\ninternal/grader/novel/deeper/part.cpp\n"));
  for (const fs::path& file : files_under(course.outside("week")))
    CHECK(file.filename() != "first_try.cpp");
}

TEST_CASE("a handout that would give a secret away is refused" * slow()) {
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
