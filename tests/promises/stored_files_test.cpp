// Promise 2: what users stored with release 1 opens whole.

#include "common/text.hpp"
#include "grader/judging/recording.hpp"
#include "instructor/gradebook/exercise_results.hpp"
#include "tests/promises/release_1.hpp"
#include "tests/support/classroom.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// Later releases may add columns.
void check_same_cells(const fs::path& then, const fs::path& now) {
  const auto rows = rows_of(now);
  CHECK(rows.size() == rows_of(then).size());
  for (const auto& [student, old_row] : rows_of(then)) {
    for (const auto& [column, cell] : old_row) {
      const std::string place = text(now.string(), ": ", student, ", ", column);
      INFO(place);
      CHECK(rows.at(student).at(column) == cell);
    }
  }
}

std::string scores_in(const fs::path& gradebook) {
  std::vector<std::string> scores;
  for (const auto& [student, row] : rows_of(gradebook / "grades.csv")) {
    scores.push_back(row.at("score").empty() ? "none" : row.at("score"));
  }
  return join(scores, " ");
}

Output grade_sample(const SampleCourse& course) {
  return require_status(0, course.krylab({"grade", "download", "--exercise", sample_exercise,
                                          "--course", "course.toml", "--out", "grades"}));
}

}  // namespace

TEST_CASE("files of version 1 still open and newer ones are refused") {
  const StoredResult result = read_result(released("records/result.json"));
  CHECK(result.submission.student == "student-01");
  CHECK(result.report->tasks.at(0).diagnosis->name == "steepest-descent");
  CHECK(result.report->speed->speedup == 1.5);
  CHECK(read_marks(released("records/marks.json")).rows.at(0).score == 7.2);
  CHECK(read_shard(released("records/shard.json")).students.at(0).submission.status ==
        SubmissionStatus::waiting);

  const ScratchFolder scratch;
  const ExerciseResults results(scratch.path(), cg_exercise());
  results.store(result);
  CHECK(json_text(results.load("student-01")) == json_text(result));
  const fs::path file = results.folder() / "students/student-01/result.json";
  write_file(file, edited(json_text(result), "\"version\": 2", "\"version\": 3"));
  CHECK(contains(refusal([&] { results.find("student-01"); }), "newer krylab"));
  write_file(file, "{\"format\": \"kry");
  CHECK_FALSE(results.find("student-01"));
}

TEST_CASE("a gradebook of release 1 keeps its marks and the work that was given by hand" * slow()) {
  const SampleCourse course;
  const Output output = grade_sample(course);
  CHECK(contains(output.out, "Nothing was handed in by synthetic-06 (Synthetic 06)."));
  for (const char* sheet : {"grades.csv", "totals.csv"}) {
    check_same_cells(released("class/grades") / sheet, course.outside("grades") / sheet);
  }
  const fs::path by_hand = "grades/90-heavy-ball/students/synthetic-03/heavy_ball.cpp";
  CHECK(read_file(course.outside(by_hand)) == read_file(released("class") / by_hand));
}

TEST_CASE("a gradebook of release 1 asks for its course file once and then remembers" * slow()) {
  const SampleCourse course;
  const std::string marks = "grades/90-heavy-ball/marks.json";
  const Strings again{"grade", "download", "--exercise", sample_exercise, "--out", "grades"};
  CHECK(contains(require_status(2, course.krylab(again)).err,
                 "Name the course file with --course, once"));
  CHECK(contains(course.krylab({"history", "synthetic-04", "--out", "grades"}).out, "8 of 14"));

  // What changes with the very first run of this release is noticed too.
  write_file(course.outside("download/synthetic-01/answers.md"), "Other answers.");
  const fs::path sheet = course.outside("grades/90-heavy-ball/adjustments.csv");
  write_file(sheet, edited(read_text(sheet), "synthetic-05,,EX", "synthetic-05,,"));
  const std::string first = grade_sample(course).out;
  CHECK(contains(
      first, "1 score changed.\n  synthetic-05 (Synthetic 05): EX → 0. The override 'EX' is gone"));
  CHECK(contains(first, "synthetic-01 (Synthetic 01): The answers have changed"));
  CHECK(read_file(course.outside(edited(marks, "marks.json", "earlier/marks-1.json"))) ==
        read_file(released("class") / marks));
  CHECK(contains(require_status(0, course.krylab(again)).out, "no score changed"));
}

TEST_CASE("shards of release 1 are merged without grading again") {
  const SampleCourse course;
  require_status(0, course.krylab({"merge", "shards", "--course", "course.toml", "--out", "new"}));
  CHECK(scores_in(course.outside("new")) == "10 2 0 10");
}

TEST_CASE("a very long id keeps the folder that release 1 gave it") {
  const ScratchFolder scratch;
  const std::string id(170, 'x');
  const fs::path folder = scratch / "02-cg/students" / (id.substr(0, 160) + "040ea9bb8f312c26");
  write_file(folder / "result.json",
             edited(read_text(released("records/result.json")), "\"student-01\"", '"' + id + '"'));
  write_file(folder / "cg.cpp", "work");

  const ExerciseResults results(scratch.path(), cg_exercise());
  CHECK(results.submissions().size() == 1);
  CHECK(results.load(id).submission.student == id);
  CHECK(results.source(id) == "work");
}

TEST_CASE("a site file and a recording of release 1 are read as they were") {
  const std::string solved =
      run_krylab({"solve", "--site", released("site.toml"), "--solver", "banded-lu"}).out;
  CHECK(contains(solved, "head from 8.80369 to 11.83311"));
  CHECK(contains(solved, "concentration from 0.001679296 to 0.1540385"));

  const Recording recording = Recording::read(released("student/recorded.bin"));
  CHECK(recording.mistakes.at(0).diagnosis.name == "no-momentum");
  CHECK(
      recording.reply("heavy-ball: iterates with a preconditioner#0").value().vector("x").size() ==
      64);
}

TEST_CASE("the Moodle gradebook of release 1 gives the same scores" * slow()) {
  const auto samples = outside_samples("release-1/class");
  if (!samples) return;
  const ScratchFolder scratch;
  copy_folder(*samples, scratch.path());
  require_status(0, run_krylab({"grade", "download.zip", "--exercise", "cg", "--course",
                                "course.toml", "--out", "grades"},
                               scratch.path(), {"KRYLAB_SEED=release-1"}));
  CHECK(scores_in(scratch / "grades") == "23.5 17 16 21 20 none");
  for (const char* sheet : {"grades.csv", "totals.csv"}) {
    check_same_cells(*samples / "grades" / sheet, scratch / "grades" / sheet);
  }
}
