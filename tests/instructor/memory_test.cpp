// What a gradebook remembers from run to run, and what it says when a mark changes.

#include "instructor/gradebook/history.hpp"
#include "instructor/grading/merge.hpp"
#include "tests/support/quick_gradebook.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

const std::string terms =
    "[late]\npercent_per_day = 10\n[exercise.cg]\nwritten_points = 4\ndeadline = 2026-11-02 "
    "23:59:00\n";
const std::string first_file = "A_1_assignsubmission_file/cg.cpp",
                  first_answers = "A_1_assignsubmission_file/answers.md";

/// Participant 1 handed in on that day of November, and 2 did not.
std::string worksheet_of_day(int day) {
  return text(worksheet_header(), "Participant 1,A,a@x,ok,,24.00,Yes,", day,
              " November 2026 9:00,-,\nParticipant 2,B,b@x,none,,24.00,Yes,-,-,\n");
}

struct GradedOnce : QuickGradebook {
  explicit GradedOnce(int day) {
    grade({{first_file, "20"}, {first_answers, "first"}}, worksheet_of_day(day),
          {.course = file("terms.toml", terms)});
  }

  void adjust(const std::string& sheet) {
    file("out/02-cg/adjustments.csv", sheet);
    run();
  }
};

}  // namespace

TEST_CASE("a late hand-in leaves the others' penalties and is listed for want of a time") {
  GradedOnce book(4);
  book.run({.input = book.file("cg.cpp", "10"), .student = "2"});
  CHECK(book.scores() == "1=16 2=10");
  CHECK(book.changes ==
        "2: 0 → 10. Work that was given with --student counts now. The checks give 10.\n");
  CHECK(contains(book.notices, "2 (B): There is a deadline, but no time of submission"));

  book.file("terms.toml", edited(terms, "= 10", "= 5") + "weight = 3");
  book.run();
  CHECK(book.changes.empty());
  CHECK(contains(book.notices,
                 "terms.toml differs from the course file that the gradebook has kept"));
  book.run({.course = book / "terms.toml"});
  CHECK(contains(book.changes, "1: 16 → 18. The late penalty is 10%, and was 20%"));
  CHECK(contains(book.notices, "The weight of 02-cg in the totals is now 3, and was 24"));
  CHECK(book.output("earlier/course-1.toml") == terms);

  const std::string history = history_of(paths(), book / "out", "A@X");
  CHECK(history.find("new → 16") < history.find("16 → 18"));
  CHECK_FALSE(contains(history, "0 → 10"));
  CHECK(contains(refusal([&] { history_of(paths(), book / "out", "77"); }), "nobody"));
}

TEST_CASE("another exercise whose adjustments have changed is named") {
  GradedOnce book(2);
  book.file("out/02-cg/adjustments.csv", "student,override\n1,3\n");
  book.grade({{"s/stationary.cpp", "1"}}, "", {.exercise = "1"});
  CHECK(contains(book.notices, "To apply them: krylab grade --exercise 02-cg"));
}

TEST_CASE("a stale sheet that undoes an override is reported until it is confirmed") {
  GradedOnce book(2);
  const std::string blank = book.output("02-cg/adjustments.csv"),
                    decided = "student,override\n1,17\n2,EX\n";
  book.adjust(decided);
  book.adjust(blank);
  CHECK(contains(book.changes, "2: EX → 0. The override 'EX' is gone from adjustments.csv."));
  book.run();
  CHECK(contains(book.notices,
                 "1 (A): The column 'override' of adjustments.csv is now empty. It had '17', as in "
                 "earlier/adjustments-2.csv."));
  CHECK(book.output("02-cg/earlier/adjustments-2.csv") == decided);
  book.run({.marking = {.confirms = true}});
  book.run();
  CHECK_FALSE(contains(book.notices, "override"));
}

TEST_CASE("new work puts the kept time and the written mark in doubt") {
  GradedOnce book(2);
  book.adjust("student,written\n1,3\n");
  CHECK_FALSE(contains(book.notices, "1 (A)"));
  book.grade({{first_file, "20 again"}, {first_answers, "second"}});
  book.run();
  CHECK(contains(book.notices, "1 (A): The work is newer than the time that the roster gives"));
  CHECK(contains(book.notices, "1 (A): The answers have changed since they were marked."));

  book.run({.marking = {.roster = book.file("fresh.csv", worksheet_of_day(3))}});
  CHECK(book.scores() == "1=20.7 2=0");
  CHECK_FALSE(contains(book.notices, "is newer than"));
  book.adjust("student,written\n1,4\n");
  CHECK_FALSE(contains(book.notices, "1 (A)"));
}

TEST_CASE("nothing that was handed in is deleted and no older download brings back older work") {
  GradedOnce book(2);
  book.grade({{first_file, "12"}, {first_answers, "second"}});
  book.run({.input = book / "download-1.zip"});
  CHECK(book.scores() == "1=12 2=0");
  CHECK(contains(book.notices, "older than the work that still counts for: 1."));

  book.run({.input = book.file("cg.cpp", "15"), .student = "1"});
  CHECK(book.output("02-cg/students/1/answers.md") == "second");
  book.run({.input = book.file("answers_a.md", "third"), .student = "1"});
  CHECK(contains(refusal([&] { book.run({.input = book.file("a.pdf", ""), .student = "1"}); }),
                 "no work for 02-cg"));

  grade_class(
      paths(),
      {.input = book / "download-2.zip", .exercise = "cg", .out = book / "part", .shard = Shard()},
      &judge_by_first_number());
  merge_shards(paths(), {.out = book / "out"}, {book / "part"});
  CHECK(book.scores() == "1=15 2=0");
  Strings kept;
  for (const char* name : {"earlier/cg-1.cpp", "earlier/cg-2.cpp", "cg.cpp", "earlier/answers-1.md",
                           "earlier/answers-2.md", "answers.md"}) {
    kept.push_back(book.output(text("02-cg/students/1/", name)));
  }
  CHECK(join(kept, " ") == "20 12 15 first second third");
}

TEST_CASE("an old command that is given again brings back no old time") {
  GradedOnce book(2);
  fs::last_write_time(book / "roster.csv",
                      fs::last_write_time(book / "roster.csv") - std::chrono::hours(1));
  book.grade({{first_file, "20 again"}}, "",
             {.marking = {.roster = book.file("fresh.csv", worksheet_of_day(4))}});
  book.run({.input = book / "download-1.zip", .marking = {.roster = book / "roster.csv"}});
  CHECK(book.scores() == "1=16 2=0");
  CHECK(contains(book.notices, "That other one still counts."));
  book.grade({{first_file, "20"}});
  CHECK(contains(book.notices, "goes back to work that had been replaced, for: 1."));
  CHECK(contains(refusal([&] {
                   book.grade({{"A_1_assignsubmission_file/stationary.cpp", "1"},
                               {"B_2_assignsubmission_file/stationary.cpp", "1"}});
                 }),
                 "for another exercise"));
}

TEST_CASE("answers that are given by hand do not hold back a later source") {
  GradedOnce book(2);
  book.run({.input = book.file("answers.md", "by email"), .student = "1"});
  book.grade({{first_file, "7"}, {first_answers, "first"}});
  CHECK(book.scores() == "1=7 2=0");
  CHECK(book.output("02-cg/students/1/answers.md") == "by email");
}

TEST_CASE("an override that goes back to an older one is reported and so is a file that waits") {
  GradedOnce book(2);
  for (const char* mark : {"5", "EX", "5"})
    book.adjust(text("student,override,file\n2,", mark, ",\n1,,final/cg.cpp\n"));
  book.run();
  CHECK(contains(book.notices, "has an older value again. It had 'EX'"));
  CHECK(contains(book.notices,
                 "1 (A): The column 'file' counts only once you grade the download again."));
}

TEST_CASE("a document that may hold the answers is listed") {
  GradedOnce book(2);
  book.grade(
      {{"B_2_assignsubmission_file/cg.cpp", "1"}, {"B_2_assignsubmission_file/report.pdf", ""}});
  CHECK(contains(book.notices, "2 (B): No answers.md, but another document"));
}

TEST_CASE("a regrade examines the same work again") {
  GradedOnce book(2);
  Judge harsher = judge_by_first_number();
  harsher.examine = [](const std::string&) {
    return SubmissionReport{.compiled = true, .score = 5};
  };
  GradeRequest request{.exercise = "cg", .out = book / "out"};
  CHECK(grade_class(paths(), request, &harsher).rows.at(0).score == 20.0);
  request.regrade = true;
  CHECK(grade_class(paths(), request, &harsher).rows.at(0).score == 5.0);
  CHECK(contains(history_of(paths(), book / "out", "1"),
                 "The same work was examined again. The checks give 5."));
}

TEST_CASE("a gradebook's folder is made private") {
  QuickGradebook book;
  fs::create_directory(book / "out");
  fs::permissions(book / "out", fs::perms::all);
  book.grade({{"s/cg.cpp", "1"}});
  CHECK(fs::status(book / "out").permissions() == fs::perms::owner_all);
  CHECK(contains(book.notices, "is now private"));
}
