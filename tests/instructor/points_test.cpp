#include "grader/course/points.hpp"

#include "grader/judging/examiner.hpp"
#include "tests/support/course_copy.hpp"
#include "tests/support/quick_gradebook.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::string course_with(const std::string& points) {
  return "format = 1\n[exercise.cg]\npoints = " + points + '\n';
}

}  // namespace

TEST_CASE("points in the course file are refused by name unless they fit the exercise") {
  const QuickGradebook book;
  const auto complaint = [&](const std::string& points) {
    return refusal([&] { load_course(paths(), book.file("course.toml", course_with(points))); });
  };
  CHECK(contains(complaint("{ clasic = 2 }"),
                 "course.toml:3: unknown task 'clasic'. Did you mean 'classic'?"));
  CHECK(contains(complaint("{ cg = -1 }"), "the points of 'cg' must be"));
  CHECK(contains(complaint("{ cg = 0, classic = 0, steepest-descent = 0 }"), "drops every task"));
  CHECK(contains(complaint("17"), "course.toml:3: points are given by task"));
  CHECK(complaint("{ cg = 2.5 }").empty());
}

TEST_CASE("the sheet shows the course's points and must agree with exercise.toml") {
  const std::string sheet =
      sheet_with_points(with_points(cg_exercise(), {{"cg", 10.5}, {"classic", 0}}));
  CHECK(contains(sheet, "| `steepest-descent` | 6 |"));
  CHECK(contains(sheet, "| `cg` | 10.5 |"));
  CHECK(contains(sheet, "| `classic` | none"));
  Exercise changed = cg_exercise();
  changed.tasks[1].points = 10;
  CHECK(contains(refusal([&] { sheet_with_points(changed); }),
                 "the task 'cg' has 13 points here, and 10 in exercise.toml"));
  for (const Exercise& exercise : all_exercises(paths())) {
    CoursePoints all;
    for (const Task& task : exercise.tasks) all[task.id] = task.points;
    CHECK(sheet_with_points(with_points(exercise, all)) ==
          read_text(exercise.folder / "README.md"));
  }
}

TEST_CASE("stored marks follow new points and only a task that comes back is examined again") {
  const QuickGradebook book;
  book.file("class/a/cg.cpp", "a");
  int examined = 0;
  const auto grade = [&](const std::string& points) {
    const fs::path file = book.file("course.toml", course_with(points));
    const auto examine = [&](const std::string&) {
      SubmissionReport report = empty_report(cg_exercise(), "");
      report.compiled = true;
      report.score = 6 + 6.5;
      report.tasks[0].score = 6;
      report.tasks[1].score = 6.5;
      report.tasks[1].checks = {{"half", false, true, 6.5}, {"other half", false, false, 6.5}};
      weigh(load_course(paths(), file).weighed(cg_exercise()), report);
      ++examined;
      return report;
    };
    const Judge judge{"fixed", "", [] {}, examine};
    const GradeRow row = grade_class(paths(),
                                     {.input = book / "class",
                                      .exercise = "cg",
                                      .out = book / "out",
                                      .course = file,
                                      .platform = Platform::folders},
                                     &judge)
                             .rows.at(0);
    return text(*row.score, '/', row.max_score, " after ", examined);
  };
  CHECK(grade("{}") == "12.5/20 after 1");
  CHECK(grade("{ cg = 10 }") == "11/17 after 1");
  CHECK(contains(book.output("02-cg/history/2.json"), "The tasks' points have changed."));
  CHECK(contains(book.output("02-cg/students/a/feedback.html"), "5 / 5"));
  CHECK(ExerciseResults(book / "out", cg_exercise()).load("a").report->max_score == 17);
  CHECK(grade("{ steepest-descent = 0 }") == "6.5/14 after 1");
  CHECK_FALSE(contains(book.output("02-cg/students/a/feedback.html"), "Steepest"));
  CHECK(grade("{ steepest-descent = 3 }") == "9.5/17 after 2");
}

TEST_CASE("check follows the course's points and exercise.toml alone cannot change them" * slow()) {
  const CourseCopy course;
  const fs::path folder = course.root() / "exercises/02-cg";
  write_file(course.root() / course_file, course_with("{ cg = 26, steepest-descent = 0 }"));
  write_file(folder / "cg.cpp", edited(cg_solution(), "alpha * z", "2 * alpha * z"));
  const std::string out = require_status(0, course.krylab({"check", "cg"})).out;
  CHECK_FALSE(contains(out, "steepest"));
  CHECK(contains(out,
                 "21 of 21 points in these checks. Grading repeats them with other numbers, and "
                 "gives\nthe other 6 points"));

  write_file(course.root() / course_file, "");
  write_file(folder / "exercise.toml",
             edited(read_text(folder / "exercise.toml"), "points = 13", "points = 10"));
  const std::string complaint =
      "the checks of task 'cg' are worth 13 points, and exercise.toml says 10";
  CHECK(contains(require_status(2, course.krylab({"grade", folder / "cg.cpp", "--exercise", "cg",
                                                  "--out", "grades"}))
                     .err,
                 complaint));
  CHECK(contains(require_status(1, course.krylab({"verify", "cg"})).out, complaint));
}
