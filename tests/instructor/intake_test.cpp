#include "instructor/intake/intake.hpp"

#include <sys/stat.h>

#include "common/text.hpp"
#include "tests/support/classroom.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

struct Sorted {
  std::string platform;
  std::map<std::string, SubmissionContent> students;
  std::vector<std::string> strays;

  const Submission& operator[](const std::string& id) const { return students.at(id).submission; }
  std::string source(const std::string& id) const { return students.at(id).source; }
};

Sorted sorted(const fs::path& input, const IntakeOptions& options = {}) {
  const Intake intake(paths(), cg_exercise(), input, options);
  Sorted all{name_of(intake.platform()), {}, intake.strays()};
  for (const std::string& student : intake.students())
    all.students[student] = intake.content(student);
  return all;
}

Sorted download(const Files& files, const IntakeOptions& options = {}) {
  const ScratchFolder scratch;
  write_file(scratch / "download.zip", zipped(files));
  return sorted(scratch / "download.zip", options);
}

/// What is made of one student's files, beside those of a student who must be unaffected.
SubmissionContent handed_in(const Files& files, const std::string& pick = "") {
  Files all{{"Student 02_2_assignsubmission_file/cg.cpp", "other"}};
  for (const auto& [name, content] : files)
    all["Student 01_1_assignsubmission_file/" + name] = content;
  const Sorted result = download(
      all, {.pick = [&](const Submission& owner) { return owner.student == "1" ? pick : ""; }});
  CHECK(result.source("2") == "other");
  return result.students.at("1");
}

std::string status(const SubmissionContent& content) {
  return name_of(content.submission.status);
}

}  // namespace

TEST_CASE("Moodle's downloads are read in all their forms") {
  const Sorted all = download({{"Student 01_101_assignsubmission_file/cg.cpp", "a"},
                               {"Student 02_102_assignsubmission_file_/src/cg.cpp", "b"},
                               {"Student_03_103_assignsubmission_file_cg.cpp", "c"},
                               {"Stüdent 04_104_assignsubmission_onlinetext/onlinetext.html", "d"},
                               {"index.txt", ""}});
  CHECK(all.platform == "moodle");
  CHECK(all.source("101") + all.source("102") + all.source("103") == "abc");
  CHECK(all["103"].name == "Student_03");
  CHECK(all["104"].name == "Stüdent 04");
  CHECK(contains(all["104"].reason, "no cg.cpp among: onlinetext.html"));
  CHECK(all.strays == std::vector<std::string>{"index.txt"});
}

TEST_CASE("no file can pass itself off as another student's") {
  const Sorted all = download(
      {{"Student 01_1_assignsubmission_file/Student 02_2_assignsubmission_file/cg.cpp", "forged"},
       {"Student 03_3_assignsubmission_file_x_2_assignsubmission_file_cg.cpp", "forged"},
       {"Student 02_2_assignsubmission_file/cg.cpp", "own"}});
  CHECK(all.source("2") == "own");
  CHECK(all.students.size() == 3);
  const Sorted canvas =
      download({{"studentone_11_901_x_12_assignsubmission_file_cg.cpp", "forged"},
                {"studentone_11_902_x_attempt_2026-11-01-10-00-00_cg.cpp", "forged"},
                {"studenttwo_12_903_cg.cpp", "own"}});
  CHECK(canvas.source("12") == "own");
}

TEST_CASE("Canvas's download is read with its counters and late marks") {
  const ScratchFolder scratch;
  write_file(scratch / "cg.cpp", "c");
  run_program({"tar", "czf", "hw.tgz", "cg.cpp"}, scratch.path());
  const Sorted all = download({{"studentone_11_901_cg-1.cpp", "a"},
                               {"studenttwo_LATE_12_902_CG.cpp", "b"},
                               {"studentthree_13_903_hw.tar-1.gz", read_file(scratch / "hw.tgz")},
                               {"LATE_anon_xY3z9_904_cg.cpp-2.txt", "d"},
                               {"studentfive_15_text.html", ""}});
  CHECK(all.platform == "canvas");
  CHECK(all.source("11") + all.source("12") + all.source("13") + all.source("xY3z9") == "abcd");
  CHECK(all["12"].name == "studenttwo");
  CHECK((all["12"].marked_late && all["xY3z9"].marked_late && !all["11"].marked_late));
  CHECK(all["15"].status == SubmissionStatus::missing);
}

TEST_CASE("ILIAS's download is read with its teams and logins") {
  const Sorted all =
      download({{"Blatt 2/Abgaben/One_Student_s_one_7_31/cg (2).cpp", "a"},
                {"Blatt 2/Abgaben/Two_Student_s2_32/Verspätete Abgabe - cg.cpp", "b"},
                {"Blatt 2/Abgaben/Team 5/Three_Student_s3_33/cg.cpp", "c"},
                {"Blatt 2/Blatt 2.xlsx", ""}});
  CHECK(all.platform == "ilias");
  CHECK(all.source("31") + all.source("32") + all.source("team-5") == "abc");
  CHECK(all["31"].name == "Student One");
  CHECK(all["32"].marked_late);
}

TEST_CASE("of Blackboard's attempts the last counts") {
  const Sorted all =
      download({{"Sheet_2_s_01_attempt_2026-11-01-10-00-00_cg.cpp", "early"},
                {"Sheet_2_s_01_attempt_2026-11-02-09-30-05_cg.cpp", "last"},
                {"Sheet_2_s_01_attempt_2026-11-02-09-30-05.txt", "Name: Student One (s_01)\r\n"},
                {"Sheet_2_s_02_attempt_2026-11-01-11-00-00.txt", ""}});
  CHECK(all.platform == "blackboard");
  CHECK(all.source("s_01") == "last");
  CHECK(all["s_01"].name == "Student One");
  CHECK(describe(*all["s_01"].submitted) == "2026-11-02 09:30:05");
  CHECK(all["s_02"].reason == "Nothing was handed in.");
}

TEST_CASE("a number at the end of a Canvas group's name is no user's id") {
  const Files files{{"mon_1_102_9002_cg.cpp", "a"},
                    {"tue_1_LATE_103_9003_cg.cpp", "b"},
                    {"one_104_9004_102_7_cg.cpp", "#include \"cg.hpp\""}};
  for (const KnownStudents& known :
       {KnownStudents(), {{"1", "Other"}, {"102", "B"}, {"104", "One"}, {"9004", "D"}}}) {
    const Sorted all = download(files, {.known = known});
    CHECK(all.source("102") + all.source("103") + all.source("104") == "ab#include \"cg.hpp\"");
  }
}

TEST_CASE("ILIAS's and Blackboard's downloads are known by their shape") {
  const Sorted ilias = download({{"Sheet 2/Entregas/One_Student_s1_31/cg.cpp", "a"},
                                 {"Sheet 2/Entregas/Two_Student_s2_32/cg.cpp", "b"},
                                 {"Sheet 2/Feedback_files/Two_Student_s2_32/cg.cpp", "review"}});
  CHECK(ilias.source("31") + ilias.source("32") == "ab");
  CHECK(download({{"all/Group 1/cg.cpp", "a"}, {"all/Group 2/cg.cpp", "b"}}).source("Group 2") ==
        "b");
  const Sorted blackboard = download({{"Week2_s1_poging_2026-11-01-10-00-00_cg.cpp", "early"},
                                      {"Week2_s1_poging_2026-11-02-10-00-00_cg.cpp", "last"},
                                      {"Week2_s2_poging_2026-11-02-10-00-00_cg.cpp", "b"}});
  CHECK(blackboard.source("s1") + blackboard.source("s2") == "lastb");
}

TEST_CASE("copies that tools keep and a stale zip give way to the file itself") {
  for (const char* copy :
       {".krylab/last/cg.cpp", "internal/exercises/02-cg/skeleton/cg.cpp", ".history/cg.cpp"}) {
    CHECK(handed_in({{"exercises/02-cg/cg.cpp", "a"}, {copy, "old"}}).source == "a");
    CHECK(handed_in({{"cg.cpp", cg_skeleton()}, {copy, "old"}}).source == cg_skeleton());
  }
  const SubmissionContent beside_zip =
      handed_in({{"src/cg.cpp", "a"}, {"02-cg.zip", zipped({{"cg.cpp", "old"}})}});
  CHECK(beside_zip.source == "a");
  CHECK(contains(beside_zip.submission.remarks.at(0), "02-cg.zip/cg.cpp differs"));
  CHECK(handed_in({{"cg.cpp", cg_skeleton()}, {"a.zip", zipped({{"cg.cpp", "a"}})}}).source == "a");
}

TEST_CASE("written answers under another name are found or mentioned") {
  CHECK(handed_in({{"cg.cpp", "a"}, {"Answers_Smith.md", "mine"}}).answers == "mine");
  const std::string filled = read_text(cg_exercise().folder / answers_file) + "Ja.";
  CHECK(handed_in({{"cg.cpp", "a"}, {"antworten.txt", filled}}).answers == filled);
  const SubmissionContent other =
      handed_in({{"cg.cpp", "a"},
                 {"notes.md", "x"},
                 {"report.docx", ""},
                 {"README.md", "y"},
                 {"02-cg/README.md", read_text(cg_exercise().folder / "README.md")}});
  CHECK(other.answers.empty());
  CHECK(other.submission.remarks == Strings{"Also handed in: notes.md.",
                                            "Also handed in: report.docx.",
                                            "Also handed in: README.md."});
}

TEST_CASE("a folder of clones gives each student's own exercise") {
  const ScratchFolder scratch;
  write_files(scratch.path(), {{"student-01/exercises/02-cg/cg.cpp", "a"},
                               {"student-01/exercises/02-cg/answers.md", "mine"},
                               {"student-01/exercises/01-stationary/answers.md", "earlier"},
                               {"student-01/.git/cg.cpp", "old"},
                               {"student-01/build/cg.cpp", "copy"},
                               {"student-02.zip", zipped({{"02-cg/cg.cpp", "b"}})},
                               {"out/02-cg/students/x/cg.cpp", "result"}});
  fs::create_directory(scratch / "student-03");
  fs::create_symlink("build/commands.json", scratch / "student-01/compile_commands.json");
  const Sorted all = sorted(scratch.path(), {.left_out = scratch / "out"});
  CHECK(all.platform == "folders");
  CHECK(all.students.size() == 3);
  CHECK(all.source("student-01") + all.source("student-02") == "ab");
  CHECK(all.students.at("student-01").answers == "mine");
  CHECK(all["student-03"].status == SubmissionStatus::missing);
  CHECK(sorted(scratch / "student-01").source("student-01") == "a");
  CHECK(sorted(scratch / "student-02.zip").source("student-02") == "b");
  CHECK(sorted(scratch / "student-01/build/cg.cpp", {.student = "7"}).source("7") == "copy");
}

TEST_CASE("a class of one and a class inside a wrapper keep their names") {
  CHECK(download({{"student-01/cg.cpp", "a"}}).source("student-01") == "a");
  CHECK(download({{"student-01/02-cg/cg.cpp", "a"}}).source("student-01") == "a");
  CHECK(download({{"all/student-01/cg.cpp", "a"}, {"all/student-02/cg.cpp", "b"}})
            .source("student-02") == "b");
}

TEST_CASE("the answer is found however it is packed and named") {
  const std::string lookalike = "#include \"cg.hpp\"\n";
  CHECK(handed_in({{"a.zip", zipped({{"b.zip", zipped({{"x/y/cg.cpp", "a"}})}})}}).source == "a");
  CHECK(handed_in({{"a.zip", zipped({{"cg.cpp", "a"}, {"__MACOSX/._cg.cpp", "junk"}})}}).source ==
        "a");
  CHECK(handed_in({{"a.zip", zipped({{"work\\02-cg\\cg.cpp", "a"}})}}).source == "a");
  CHECK(handed_in({{"CG.CPP.txt", "a"}}).source == "a");
  CHECK(handed_in({{"cg.cpp", "a"}, {"copy/cg.cpp", "a\r\n"}}).source.starts_with("a"));
  CHECK(handed_in({{"cg.cpp", cg_skeleton()}, {"mine/cg.cpp", "a"}}).source == "a");
  CHECK(handed_in({{"cg.cpp", "a"}, {"try.cpp", lookalike}}).source == "a");
  CHECK(
      handed_in({{"homework2.cpp", lookalike}, {"main.cpp", lookalike + "int main() {}"}}).source ==
      lookalike);
  CHECK(handed_in({{"cg.cpp", std::string("\xFF\xFEx\0\xE4\0", 6)}}).source == "xä");
  CHECK(handed_in({{"cg.cpp", "\xEF\xBB\xBFx\xE4"}}).source == "xä");
  CHECK(status(handed_in({{"cg.cpp", ""}})) == "waiting");
  CHECK(
      contains(handed_in({{"cg_ssor.cpp", lookalike}}).submission.reason, "belongs to 03-cg-ssor"));
}

TEST_CASE("names in code page 437 are decoded") {
  std::string zip = zipped({{"SXtudent_1_assignsubmission_file/cg.cpp", "a"}});
  for (int copy = 0; copy < 2; ++copy) zip = edited(zip, "SXtudent", "S\x81tudent");
  const ScratchFolder scratch;
  write_file(scratch / "a.zip", zip);
  CHECK(sorted(scratch / "a.zip")["1"].name == "Sütudent");
}

TEST_CASE("two different answers wait for the instructor's choice") {
  const Files both{{"cg.cpp", "a"}, {"old/cg.cpp", "b"}};
  CHECK(status(handed_in(both)) == "ambiguous");
  CHECK(contains(handed_in(both).submission.reason, "cg.cpp, old/cg.cpp"));
  CHECK(handed_in(both, "cg.cpp").source == "a");
  CHECK(handed_in(both, "old/cg.cpp").source == "b");
  CHECK(status(handed_in(both, "new/cg.cpp")) == "ambiguous");
}

TEST_CASE("a submission past a limit is refused alone") {
  const auto reason = [](const Files& files) {
    const SubmissionContent content = handed_in(files);
    CHECK(status(content) == "refused");
    return content.submission.reason;
  };
  CHECK(contains(reason({{"a.zip", zipped({{"../../cg.cpp", "a"}})}}), "leads out"));
  CHECK(contains(reason({{"cg.cpp", std::string(300 << 10, ' ')}}), "limit of 256 KiB"));
  CHECK(contains(reason({{"a.zip", "not a zip"}}), "cannot be unpacked"));
  Files nest{{"cg.cpp", "a"}};
  for (int depth = 0; depth < 4; ++depth) nest = {{"a.zip", zipped(nest)}};
  CHECK(contains(reason(nest), "inside 3 other archives"));
  Files swarm;
  for (int k = 0; k <= 20000; ++k) swarm[text(k)] = "";
  CHECK(contains(reason({{"a.zip", zipped(swarm)}}), "20000 files"));

  const ScratchFolder scratch;
  write_file(scratch / "huge", "");
  fs::resize_file(scratch / "huge", 600 << 20);
  run_program({"tar", "cSzf", "a.tgz", "huge"}, scratch.path());
  CHECK(contains(reason({{"a.tgz", read_file(scratch / "a.tgz")}}), "512 MiB"));
}

TEST_CASE("links and pipes are never read") {
  const ScratchFolder scratch;
  write_files(scratch.path(), {{"student-01/cg.cpp", "a"},
                               {"student-02/a", ""},
                               {"student-03/a", ""},
                               {"student-04/a", ""}});
  fs::create_symlink("../student-01/cg.cpp", scratch / "student-02/cg.cpp");
  fs::create_directory_symlink("../student-01", scratch / "student-03/src");
  mkfifo((scratch / "student-04/cg.cpp").c_str(), 0600);
  run_program({"tar", "cf", "student-05.tar", "student-02"}, scratch.path());
  const Sorted all = sorted(scratch.path());
  for (const char* id : {"student-02", "student-04", "student-05"})
    CHECK(contains(all[id].reason, "is a link"));
  CHECK(all["student-03"].status == SubmissionStatus::missing);
}

TEST_CASE("a download that is absent or empty or cut short is bad input") {
  const ScratchFolder scratch;
  CHECK(contains(refusal([&] { sorted(scratch / "none"); }), "no such file"));
  CHECK(contains(refusal([&] { sorted(scratch.path()); }), "holds no submission"));
  const std::string zip = zipped({{"student-01/cg.cpp", "a"}, {"student-02/cg.cpp", "b"}});
  for (std::size_t size = 0; size + 22 < zip.size(); size += 3) {
    write_file(scratch / "a.zip", zip.substr(0, size));
    CHECK(contains(refusal([&] { sorted(scratch / "a.zip"); }), "a.zip"));
  }
}
