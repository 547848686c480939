#include "grader/syntax/source_text.hpp"
#include "instructor/exports/class_statistics.hpp"
#include "instructor/gradebook/exercise_results.hpp"
#include "tests/support/classroom.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

Course course_of(const std::string& toml) {
  const ScratchFolder scratch;
  write_file(scratch / "course.toml", toml);
  return load_course(paths(), scratch / "course.toml");
}

Adjustments adjustments_of(const std::string& csv) {
  const ScratchFolder scratch;
  write_file(scratch / "adjustments.csv", csv);
  return {scratch / "adjustments.csv",
          {.deadline = parse_timestamp("2026-11-02"), .written_points = 4},
          DateOrder::unknown};
}

fs::path sample(const std::string& name) {
  return paths().root / "tests/promises/release-1/records" / name;
}

}  // namespace

TEST_CASE("course.toml gives the terms and refuses slips") {
  const Course course = load_course(paths(), sample("course.toml"));
  const GradingPolicy& policy = course.policies.at("02-cg");
  CHECK(course.title == "A synthetic course");
  CHECK(course.exercises.size() == 2);
  CHECK(describe(*policy.deadline) == "2026-11-02 23:59:00+01:00");
  CHECK((policy.weight == 15.0 && policy.written_points == 4));
  CHECK((policy.late.percent_per_day == 10 && policy.late.most_percent == 50));
  CHECK(course.policies.at("01-stationary").late.most_percent == 100);
  CHECK(course_of("").exercises.size() == all_exercises(paths()).size());

  const auto complaint = [](const char* toml) { return refusal([&] { course_of(toml); }); };
  CHECK(contains(complaint("format = 2\nnovel = 1"), "newer krylab"));
  CHECK(contains(complaint("[exercise.cg]\nwieght = 2"),
                 "course.toml:2: unknown key 'wieght'. Did you mean 'weight'"));
  CHECK(contains(complaint("[exercise.cg]\nweight = -2"), "course.toml:2: weight must be"));
  CHECK(contains(complaint("[exercise.cg]\n[exercise.02-cg]"), "two tables"));
  CHECK(contains(complaint("\nexercises = ['gc']"), "course.toml:2: "));
  CHECK(contains(complaint("title = "), "course.toml:1: "));
}

TEST_CASE("adjustments are read as any spreadsheet saves them") {
  for (const char* csv :
       {"student,written,extension,comment\n007,2.5,2,\"gut, schön\"\n",
        "\xEF\xBB\xBFStudent;Written;Extension;Comment\r\n7;2,5;2 days;gut, sch\xF6n\r\n;;;\r\n",
        "sep=;\nMarks for week 2\n\ncomment;student;#seen;extension;written\ngut, schön; 007 "
        ";x;2;2,5",
        "student\twritten\textension\tcomment\n'007\t2,50\t2\tgut, schön\n"}) {
    const Adjustment adjustment = adjustments_of(csv).of("007");
    CHECK(adjustment.written == 2.5);
    CHECK(adjustment.extra_days == 2);
    CHECK(adjustment.comment == "gut, schön");
  }
  CHECK(adjustments_of("student,written\n7.0,３．５\n").of("7").written == 3.5);
  CHECK(adjustments_of("student,override\nstu\u0308dent,ex\n").of("Stüdent").excused);
}

TEST_CASE("a slip in the adjustments is refused with its line") {
  const auto complaint = [](const char* csv) {
    return refusal([&] {
      adjustments_of(csv).assign([](const Who& who) {
        return is_one_of(who.student, "1|2") ? Strings{who.student} : Strings();
      });
    });
  };
  CHECK(complaint("student,written\n1,4\n99,\n").empty());
  CHECK(contains(complaint("student,written\n1,4\n3,1\n"),
                 "adjustments.csv:3: there is no student '3'"));
  CHECK(contains(complaint("student,written\n1,5\n"), ":2: written: 5 is more than the 4"));
  CHECK(contains(complaint("student,written\n1,2,5\n"), ":2: this row has more cells"));
  CHECK(contains(complaint("student,written\n1,2\n1,3\n"), ":3: 1 is adjusted in line 2"));
  CHECK(contains(adjustments_of("student,overide\n1,2\n").notices().at(0),
                 "Did you mean 'override'"));
  CHECK(contains(complaint("student,override\n1,nan\n"), "not a number"));
  CHECK(contains(complaint("student,override\n1,+2\n"), "Write the whole score"));
  CHECK(contains(complaint("student,extension\n1,2026-11-01\n"), "is before the deadline"));
  CHECK(contains(complaint("student,extension\n1,26/11/27\n"), "far from the deadline"));
  CHECK(contains(complaint("student,extension\n1,4.11\n"), "a date or a number of days"));
  CHECK(contains(complaint("student,comment\n1,\"open\n2,x\n"), ":2: a quotation mark"));
  CHECK(contains(complaint("PK\3\4"), "Save it as CSV"));
}

TEST_CASE("a late penalty counts days begun after the grace and the extension") {
  const GradingPolicy policy{
      .deadline = parse_timestamp("2026-11-02 12:00"), .written_points = 4, .late = {10, 50, 15}};
  const auto score = [&](const char* submitted, const Adjustment& adjustment = {}) {
    return mark({.status = SubmissionStatus::graded, .submitted = parse_timestamp(submitted)}, 8,
                cg_exercise(), policy, adjustment)
        .score;
  };
  CHECK(score("2026-11-02 12:15") == 8.0);
  CHECK(score("2026-11-02 12:16") == 7.2);
  CHECK(score("2026-11-03 12:01") == 6.4);
  CHECK(score("2026-12-24") == 4.0);
  CHECK(score("2026-11-03 12:01", {.written = 2}) == 8.0);
  CHECK(score("2026-11-04 12:01", {.extra_days = 2}) == 8.0);
  CHECK(score("2026-11-04 12:01", {.deadline = parse_timestamp("2026-11-03")}) == 7.2);
  CHECK(score("2026-12-24", {.score = 9}) == 9.0);
  CHECK_FALSE(score("2026-11-02", {.excused = true}));
  CHECK_FALSE(
      mark({.status = SubmissionStatus::fault}, {}, cg_exercise(), policy, {.written = 2}).score);
}

TEST_CASE("every id has a folder of its own inside the gradebook") {
  const ExerciseResults results("absent", cg_exercise());
  CHECK(results.place_of("student-01") == "students/student-01");
  CHECK(results.place_of("../a b#?") == "students/~2E.~2Fa~20b~23~3F");
  CHECK(results.place_of("~20") != results.place_of(" "));
  CHECK(results.place_of(std::string(300, 'a')).size() < 200);
  CHECK(results.place_of(std::string(300, 'a')) != results.place_of(std::string(301, 'a')));
}

TEST_CASE("comments and spacing make no source distinct") {
  CHECK(bare_code("int a = 1'000; // it's\n/* b */ f( \"// x\" , '\"' );") ==
        "inta=1'000;f(\"// x\",'\"');");
  CHECK(bare_code("a /* open") == "a");
}
