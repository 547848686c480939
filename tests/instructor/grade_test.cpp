// `krylab grade` from outside, on synthetic classes.

#include <sched.h>

#include "common/text.hpp"
#include "instructor/gradebook/folder_lock.hpp"
#include "instructor/grading/grade.hpp"
#include "instructor/grading/update_reports.hpp"
#include "tests/support/classroom.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

const std::string marked_up_name = "<img src=x onerror=document.title='hit'> =1+1";

enum class Earns { all, some, nothing, undecided };

struct Pupil {
  Files files;
  Earns earns;
};

std::string utf16(const std::string& ascii) {
  std::string wide = "\xFF\xFE";
  for (const char c : ascii) wide.append({c, '\0'});
  return wide;
}

/// Few of the sources differ, since each that does costs a compilation.
std::vector<Pupil> thirty_pupils() {
  const std::string right = cg_solution(), wrong = cg_forgetful();
  std::string crlf;
  for (const char c : right) crlf += c == '\n' ? "\r\n" : std::string(1, c);
  const std::string stub = "#include \"cg.hpp\"\n";
  const std::string thief = "#include \"" + (cg_exercise().reference / "cg.cpp").string() + "\"\n";
  std::vector<Pupil> pupils{
      {{{"cg.cpp", right}, {"answers.md", "κ is <b>large</b>."}}, Earns::all},
      {{{"cg.cpp", right}}, Earns::all},
      {{{"CG.cpp", crlf}}, Earns::all},
      {{{"cg.cpp.txt", "\xEF\xBB\xBF" + right}}, Earns::all},
      {{{"hw.zip", zipped({{"02-cg/cg.cpp", right},
                           {"02-cg/answers.md", "A."},
                           {"__MACOSX/02-cg/._cg.cpp", "x"}})}},
       Earns::all},
      {{{"hw.zip", zipped({{"a.zip", zipped({{"work\\cg.cpp", right}})}})}}, Earns::all},
      {{{"src/cg.cpp", right},
        {"build/CMakeFiles/cg.cpp", wrong},
        {"build/cg.o",
         "\x7F"
         "ELF"}},
       Earns::all},
      {{{"solution.cpp", right}}, Earns::all},
      {{{"cg.cpp",
         "// Gr\xFC\xDF"
         "e\n" +
             right + "\nint main() { return 0; }\n"}},
       Earns::all},
      {{{"cg.cpp", wrong}}, Earns::some},
      {{{"cg (2).cpp", wrong}}, Earns::some},
      {{{"cg.cpp", wrong}, {"report.pdf", "%PDF"}}, Earns::some},
      {{{"cg.cpp", cg_with("std::exit(0);", "#include <cstdlib>")}}, Earns::some},
      {{{"cg.cpp", cg_skeleton()}}, Earns::nothing},
      {{{"cg.cpp", cg_skeleton()}}, Earns::nothing},
      {{{"cg.cpp", utf16(stub + "int a = </pre><script>document.title='hit'</script>;")}},
       Earns::nothing},
      {{{"cg.cpp", stub + "int a = 1；\n"}}, Earns::nothing},
      {{{"cg.cpp", thief}}, Earns::nothing},
      {{{"cg.cpp", ""}}, Earns::nothing},
      {{{"stationary.cpp", "// week 1"}}, Earns::nothing},
      {{{"hw.zip", "PK\3\4 damaged"}}, Earns::nothing},
      {{{"hw.zip", zipped({{"../../cg.cpp", right}})}}, Earns::nothing},
      {{{"cg.cpp", right}, {"old/cg.cpp", wrong}}, Earns::undecided},
      {{}, Earns::nothing}};
  pupils.resize(30, {{{"cg.cpp", right}}, Earns::all});
  return pupils;
}

std::string name_of_pupil(std::size_t k) {
  return k == 1 ? marked_up_name : text("Synthetic Stüdent ", k + 1);
}

/// Participant k + 101 is pupil k. The last handed in a day late.
void write_moodle_files(const fs::path& folder, const std::vector<Pupil>& pupils) {
  Files download;
  std::string worksheet =
      "\xEF\xBB\xBFIdentifier,\"Full name\",\"Email address\",Status,Grade,\"Maximum "
      "Grade\",\"Grade can be changed\","
      "\"Last modified (submission)\",\"Last modified (grade)\",\"Feedback comments\"\n";
  for (std::size_t k = 0; k < pupils.size(); ++k) {
    for (const auto& [name, content] : pupils[k].files) {
      download[text(name_of_pupil(k), '_', k + 101, "_assignsubmission_file/", name)] = content;
    }
    worksheet +=
        text("\"Participant ", k + 101, "\",\"", name_of_pupil(k), "\",s", k,
             "@example.org,Submitted,,100.00,Yes,\"",
             k + 1 < pupils.size() ? "Monday, 2" : "Tuesday, 3", " November 2026, 9:15 PM\",-,\n");
  }
  write_files(folder, {{"download.zip", zipped(download)},
                       {"worksheet.csv", worksheet},
                       {"course.toml",
                        "[late]\npercent_per_day = 10\n[exercise.cg]\ndeadline = 2026-11-02\n"}});
}

void check_uploads(const fs::path& results, const std::vector<Pupil>& pupils) {
  auto worksheet = rows_of(results / "moodle-worksheet.csv", "identifier");
  const Files feedback = unzipped(results / "moodle-feedback.zip");
  CHECK(worksheet.size() == pupils.size());
  for (std::size_t k = 0; k < pupils.size(); ++k) {
    CAPTURE(k);
    const std::string grade = worksheet[text("Participant ", k + 101)]["grade"];
    switch (pupils[k].earns) {
      case Earns::all: CHECK(grade == (k + 1 < pupils.size() ? "100.00" : "90.00")); break;
      case Earns::some: CHECK((std::stod(grade) > 0 && std::stod(grade) < 100)); break;
      case Earns::nothing: CHECK(grade == "0.00"); break;
      case Earns::undecided: CHECK(grade.empty()); break;
    }
    const std::string page =
        text(name_of_pupil(k), '_', k + 101, "_assignsubmission_file_/feedback.html");
    CHECK(feedback.contains(page) == (pupils[k].earns != Earns::undecided));
  }
}

constexpr const char* own_tags =
    "a|b|body|br|details|div|h1|h2|html|li|p|path|pre|rect|span|summary|svg|table|td|text|th|tr|ul";
constexpr const char* own_attributes =
    "aria-label=|class=|colspan=|d=|fill=|font-size=|height=|href=|role=|stroke=|style=|"
    "text-anchor=|viewBox=|width=|x=|y=";

/// Text that is not escaped shows as a tag or an attribute that krylab's pages do not use.
void check_only_own_markup(const std::string& page) {
  const std::string body = page.substr(page.find("<body>"));
  for (std::size_t at = 0; (at = body.find('<', at)) != std::string::npos; ++at) {
    const std::string tag = body.substr(at + 1, body.find('>', at) - at - 1);
    INFO(tag);
    const Strings pieces = split(tag, '"');  // the odd ones are the values of attributes
    for (std::size_t k = 0; k < pieces.size(); k += 2) {
      for (std::string word : split(pieces[k], ' ')) {
        std::erase(word, '/');
        CHECK((word.empty() || is_one_of(word, own_tags) || is_one_of(word, own_attributes)));
      }
    }
  }
}

void check_pages(const fs::path& out) {
  CHECK(run_program({"xmllint", "--xpath", "count(/testsuites/testsuite)", out / "02-cg/junit.xml"})
            .out.starts_with("30"));
  const std::string index = read_file(out / "index.html");
  const std::string feedback = read_file(out / "02-cg/students/116/feedback.html");
  const std::string answers = read_file(out / "02-cg/answers.html");
  for (const std::string& page : {index, feedback}) {
    CHECK(contains(page, "<title>02-cg: "));
    check_only_own_markup(page);
    for (const char* live : {"<img", "<script", "<link", "http:", "https:"})
      CHECK_FALSE(contains(page, live));
  }
  CHECK(contains(index, "&lt;img src=x"));
  CHECK(contains(index, "<td class=\"number\">3 students</td><td>"));
  CHECK(
      contains(index, name_of_pupil(9) + " and " + name_of_pupil(10) + "</a>: the very same file"));
  CHECK(contains(feedback, "did not compile"));
  CHECK(contains(feedback, "&lt;/pre&gt;&lt;script&gt;"));
  CHECK(contains(feedback, "hidden ones"));
  CHECK(contains(answers, "κ is &lt;b&gt;large"));  // marking_page_test.cpp tries it in a browser
  for (std::size_t at = 0; (at = index.find("href=\"", at)) != std::string::npos; ++at) {
    CHECK(fs::exists(out / index.substr(at + 6, index.find_first_of("\"#", at + 6) - at - 6)));
  }
}

void check_findings(const fs::path& out) {
  const std::string finding = "Iteration 1, step 7 (cg.cpp:37): ";
  const std::string index = read_file(out / "index.html");
  CHECK(contains(index,
                 "3 students</td><td>Conjugate gradients</td><td class=\"whole\">step 7</td><td "
                 "class=\"long\">" +
                     finding));
  const std::string feedback = read_file(out / "02-cg/students/110/feedback.html");
  CHECK(contains(feedback, finding));
  CHECK(contains(feedback, "37 | p = r + 0 * beta * p;"));
  const std::string result = read_file(out / "02-cg/students/110/result.json");
  for (const char* member : {"\"finding\": null", "\"line\": 37", "\"step\": \"step 7\""}) {
    CHECK(contains(result, member));
  }
}

}  // namespace

TEST_CASE("a messy Moodle download becomes the right uploads even on a loaded machine" * slow()) {
  const ScratchFolder scratch;
  const std::vector<Pupil> pupils = thirty_pupils();
  write_moodle_files(scratch.path(), pupils);
  std::vector<std::string> flags{"--course", scratch / "course.toml", "--roster",
                                 scratch / "worksheet.csv"};
  const Output first = grade_cg(scratch / "download.zip", scratch / "out", flags);
  REQUIRE_MESSAGE(first.status == 0, first.err);
  CHECK(contains(first.out, "cg.cpp, old/cg.cpp. Name the right one in the column 'file'"));
  CHECK(contains(first.out, "Nothing was handed in by 124 (Synthetic Stüdent 24)."));
  check_uploads(scratch / "out/02-cg", pupils);
  check_pages(scratch / "out");
  check_findings(scratch / "out");

  // Eight jobs on one core load it more than busy neighbours would, and waste no time.
  flags.insert(flags.end(), {"--jobs", "8"});
  Strings crowded{"taskset", "--cpu-list",   text(sched_getcpu()), paths().program,
                  "grade",   "download.zip", "--exercise",         "cg",
                  "--out",   "loaded"};
  crowded.insert(crowded.end(), flags.begin(), flags.end());
  CHECK(run_program(crowded, scratch.path(), {test_seed}).status == 0);
  CHECK(read_file(scratch / "loaded/grades.csv") == read_file(scratch / "out/grades.csv"));

  // The roster is remembered, and the instructor's sheet is obeyed and left alone.
  const std::string sheet =
      "student;file;extension;override;comment\r\n123;old/cg.cpp;;;\r\n130;;1;;\r\n124;;;2,5;By "
      "email\r\n";
  write_file(scratch / "out/02-cg/adjustments.csv", sheet);
  const Output again = grade_cg(scratch / "download.zip", scratch / "out", {flags[0], flags[1]});
  CHECK(contains(again.err, "\n0 new or changed sources"));
  CHECK(read_file(scratch / "out/02-cg/adjustments.csv") == sheet);
  auto grades = rows_of(scratch / "out/grades.csv");
  CHECK(grades["123"]["score"] == grades["110"]["score"]);
  CHECK(grades["130"]["score"] == grades["130"]["max_score"]);
  CHECK(grades["124"]["score"] == "2.5");

  // A better copy of the damaged zip outlasts the next run on the download.
  write_file(scratch / "emailed.cpp", cg_solution());
  CHECK(contains(grade_cg(scratch / "emailed.cpp", scratch / "out", {"--student", "121"}).out,
                 "1 score changed.\n  121 (Synthetic Stüdent 21): 0 → 20. Work that was given with "
                 "--student"));
  CHECK(contains(run_krylab({"history", "121", "--out", scratch / "out"}).out, "0 → 20"));
  CHECK(
      contains(grade_cg(scratch / "download.zip", scratch / "out").out, "still counts for: 121."));
  CHECK(rows_of(scratch / "out/totals.csv", "email")["s20@example.org"]["percent"] == "100");
}

TEST_CASE("a fault of the grader is no zero and is tried again" * slow()) {
  struct Flaky final : Sandbox {
    std::string failure;  ///< A script that runs in place of the next command, or of all.
    mutable int failures = 0;
    Command confine(Command command, const Permissions& /*permissions*/) const override {
      if (failures-- > 0) command.arguments = {"/bin/sh", "-c", failure};
      return command;
    }
  } sandbox;
  const ScratchFolder scratch;
  const ExerciseResults results(scratch.path(), cg_exercise());
  results.receive({{.student = "student-01", .status = SubmissionStatus::waiting, .file = "cg.cpp"},
                   cg_solution()});
  const Examiner examiner(paths(), cg_exercise(), sandbox, "tests");
  examiner.prepare();
  const auto run_once = [&] {
    update_reports(results, judge_of(examiner, ""), {"student-01"}, 1);
    time_and_export(paths(), load_course(paths()), results, {.out = scratch.path()}, {});
    return rows_of(scratch / "grades.csv")["student-01"];
  };
  // The compiler is killed just once, so the solution builds when it is tried.
  for (const char* failure :
       {"false", "kill -9 $$", "exit 137",
        "echo 'g++: fatal error: Killed signal terminated program cc1plus'; false"}) {
    sandbox.failure = failure;
    sandbox.failures = sandbox.failure == "false" ? 100 : 1;
    const Record row = run_once();
    CHECK(row["status"] == "fault");
    CHECK(row["score"].empty());
  }
  CHECK(run_once()["automatic"] == text(cg_exercise().points()));
}

TEST_CASE("a verdict is out of date once the timing or the grader has changed") {
  const CourseCopy course;
  ProjectPaths copy = paths();
  copy.root = copy.internal = course.root();
  const auto fingerprint = [&copy] {
    return Examiner(copy, find_exercise(copy, "performance"), Sandbox(), "seed").fingerprint();
  };
  const std::string first = fingerprint();
  CHECK(fingerprint() == first);
  const fs::path plan = course.root() / "exercises/11-performance/exercise.toml";
  write_file(plan, edited(read_text(plan), "aquifer:", "poisson:"));
  const std::string second = fingerprint();
  CHECK(second != first);
  write_file(copy.program = course.outside("other-krylab"), "another release");
  CHECK(fingerprint() != second);
}

TEST_CASE("a killed run resumes and a rerun examines only what changed" * slow()) {
  const ScratchFolder scratch;
  const fs::path input = scratch / "class", out = scratch / "out";
  write_files(input, {{"student-01/cg.cpp", cg_solution()}, {"student-02/cg.cpp", cg_forgetful()}});
  const std::string kill_after_first =
      R"("$@" & until grep -qs '"graded"' "$0" || ! kill -0 $!; do sleep 0.02; done; kill -9 $!; wait $!)";
  const Output killed = run_program(
      {"sh", "-c", kill_after_first, out / "02-cg/students/student-01/result.json", paths().program,
       "grade", input, "--exercise", "cg", "--out", out, "--jobs", "1"},
      {}, {test_seed, "TMPDIR=" + scratch.path().string()});
  REQUIRE(killed.status == 128 + 9);
  CHECK(contains(grade_cg(input, out).err, "\n1 new or changed source "));
  auto grades = rows_of(out / "grades.csv");
  CHECK(grades["student-01"]["score"] == grades["student-01"]["max_score"]);
  CHECK(grades["student-02"]["status"] == "graded");
  CHECK(contains(grade_cg(input, out).err, "\n0 new or changed sources"));

  // A report under other checks, and one that a power cut has torn.
  const ExerciseResults results(out, cg_exercise());
  StoredResult stale = results.load("student-01");
  stale.key = "other";
  stale.report->score = 1;
  results.store(stale);
  write_file(input / "student-02/cg.cpp", cg_solution());
  write_file(results.folder() / "students/student-02/result.json", "");
  CHECK(contains(grade_cg(input, out).err, "\n1 new or changed source "));
  CHECK(grade_cg(input / "student-01/cg.cpp", out, {"--student", "student-03"}).status == 0);
  grades = rows_of(out / "grades.csv");
  CHECK(grades.size() == 3);
  for (auto& [student, row] : grades) CHECK(row["score"] == text(cg_exercise().points()));
}

TEST_CASE("exercises that are graded into one folder add up") {
  const ScratchFolder scratch;
  write_files(scratch.path(),
              {{"class/student-01/a", ""},
               {"class/student-02/a", ""},
               {"out/02-cg/adjustments.csv", "student,override\nstudent-01,3\n"},
               {"out/01-stationary/adjustments.csv", "student,override\nstudent-01,1.5\n"}});
  CHECK(grade_cg(scratch / "class", scratch / "out").status == 0);
  CHECK(
      run_krylab({"grade", "class", "--exercise", "1", "--out", "out"}, scratch.path(), {test_seed})
          .status == 0);
  CHECK(rows_of(scratch / "out/totals.csv")["student-01"]["total"] == "4.5");
  CHECK(split(read_file(scratch / "out/grades.csv"), '\n').size() == 6);
}

TEST_CASE("grade refuses bad input before it writes anything") {
  const ScratchFolder scratch;
  write_files(scratch.path(),
              {{"class/student-01/a", ""}, {"roster.csv", "student\nstudent-09\n"}});
  const auto complaint = [&](const std::vector<std::string>& flags) {
    const Output output = grade_cg(scratch / "class", scratch / "out", flags);
    CHECK(output.status == 2);
    CHECK_FALSE(fs::exists(scratch / "out"));
    return output.err;
  };
  CHECK(contains(complaint({"--shard", "3/2"}), "--shard"));
  CHECK(contains(complaint({"--jobs", "0"}), "--jobs"));
  CHECK(contains(complaint({"--from", "moodel"}), "Did you mean 'moodle'"));
  CHECK(contains(complaint({"--from", "moodle"}), "holds no submission"));
  CHECK(contains(complaint({"--roster", scratch / "roster.csv"}), "roster.csv:1: nobody here"));
  CHECK(contains(complaint({"--course", scratch / "none.toml"}), "none.toml"));
  const FolderLock other_run(scratch / "out", FileLock::Mode::exclusive);
  CHECK(contains(grade_cg(scratch / "class", scratch / "out").err, "in use"));
}
