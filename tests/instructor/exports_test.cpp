#include "instructor/exports/canvas.hpp"
#include "instructor/exports/grade_sheets.hpp"
#include "instructor/exports/moodle.hpp"
#include "tests/support/classroom.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

GradeRow row_of(const std::string& student, const std::string& name, std::optional<double> score,
                Platform platform = Platform::moodle) {
  return {.submission = {student, name, platform, SubmissionStatus::graded},
          .score = score,
          .max_score = 10};
}

Roster roster_of(const std::string& csv, const std::vector<GradeRow>& rows) {
  const ScratchFolder scratch;
  write_file(scratch / "roster.csv", csv);
  Roster roster = read_roster(scratch / "roster.csv");
  std::vector<Submission> submissions;
  submissions.reserve(rows.size());
  for (const GradeRow& row : rows) submissions.push_back(row.submission);
  roster.match(submissions);
  return roster;
}

}  // namespace

TEST_CASE("a German worksheet is filled in with its own notation") {
  const std::string header =
      "ID;Vollständiger Name;E-Mail-Adresse;Status;Bewertung;Bestwertung;Bewertung kann geändert "
      "werden;"
      "Zuletzt geändert (Abgabe);Zuletzt geändert (Bewertung);Feedback als Kommentar\n";
  std::vector<GradeRow> rows{row_of("11", "A", 7.25), row_of("12", "B", std::nullopt),
                             row_of("13", "C", 12)};
  rows[0].comment = "a < b";
  const Roster roster = roster_of(header +
                                      "Teilnehmer/in11;A;a@example.org;ok;;20,00;Ja;-;-;\n"
                                      "Teilnehmer/in12;B;b@example.org;ok;3,00;20,00;Ja;-;-;typed\n"
                                      "Teilnehmer/in13;C;c@example.org;ok;;20,00;Ja;-;-;\n",
                                  rows);
  CHECK(moodle_worksheet(roster, rows) ==
        byte_order_mark + header +
            "Teilnehmer/in11;A;a@example.org;ok;\"14,50\";\"20,00\";Ja;-;-;\"a &lt; b\"\n"
            "Teilnehmer/in12;B;b@example.org;ok;\"3,00\";\"20,00\";Ja;-;-;typed\n"
            "Teilnehmer/in13;C;c@example.org;ok;\"20,00\";\"20,00\";Ja;-;-;\n");
}

TEST_CASE("a worksheet in an unlisted language is read by its shape") {
  const Roster roster = roster_of(
      "Identificador,Nombre,Correo,Estado,Calificación,Máxima,Puede cambiarse,Entrega,Calificación "
      "(fecha)\n"
      "Participante11,A,a@example.org,ok,\"5,00\",\"10,00\",Sí,\"martes, 3 de noviembre de 2026, "
      "09:00\",-\n",
      {row_of("11", "A", 1)});
  CHECK(roster.kind == Roster::Kind::moodle);
  CHECK(roster.grade_column == 4);
  CHECK(describe(parse_timestamp(roster.members[0].submitted)) == "2026-11-03 09:00:00");
}

TEST_CASE("a worksheet's columns may be in any order") {
  const std::vector<GradeRow> rows{row_of("11", "A", 5)};
  const Roster roster =
      roster_of("Maximum Grade,Full name,Grade,Identifier\n20.00,A,,Participant 11\n", rows);
  CHECK(contains(moodle_worksheet(roster, rows), "\n20.00,A,10.00,Participant 11\n"));
}

TEST_CASE("a team's grade goes to its members and to nobody with the team's number") {
  const Roster roster = roster_of(
      "Identifier,Full name,Status,Group,Grade,Maximum Grade\n"
      "Participant 11,A,ok,Team 1,,10.00\nParticipant 12,B,ok,Team 1,,10.00\nParticipant "
      "5,C,none,Team 2,,10.00\n",
      {row_of("5", "Team 1", 8)});
  CHECK(roster.members[0].student == "5");
  CHECK(roster.members[1].student == "5");
  CHECK(roster.members[2].student == "participant-5");
}

TEST_CASE("another assignment's worksheet is refused") {
  CHECK(contains(refusal([] {
                   roster_of("Identifier,Full name,Grade,Maximum Grade\nParticipant 9,A,,10.00\n",
                             {row_of("11", "A", 1)});
                 }),
                 "another assignment"));
}

TEST_CASE("Canvas's gradebook comes back with one assignment") {
  std::vector<GradeRow> rows{row_of("11", "a", 7.5), row_of("12", "b", std::nullopt),
                             row_of("13", "c", std::nullopt)};
  rows[1].excused = true;
  const Roster roster = roster_of(
      "Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (501),Week 2: 02-cg (502),Current Score\n"
      ",,,,,Manual Posting,,\n    Points Possible,,,,,10.00,20.00,(read only)\n"
      "\"One, Student\",11,s1,l1,A,9.00,,90\n\"Two, Student\",12,s2,l2,A,8.00,,80\n\"Three, "
      "Student\",13,s3,l3,A,7.00,4.00,70\n",
      rows);
  CHECK(canvas_sheet(roster, cg_exercise(), "", rows) ==
        "Student,ID,SIS User ID,SIS Login ID,Section,Week 2: 02-cg (502)\n    Points "
        "Possible,,,,,20.00\n"
        "\"One, Student\",11,s1,l1,A,15.00\n\"Two, Student\",12,s2,l2,A,EX\n\"Three, "
        "Student\",13,s3,l3,A,4.00\n");
  CHECK(contains(canvas_sheet(roster, cg_exercise(), "week 1", rows), "11,s1,l1,A,7.50"));
  CHECK(contains(refusal([&] { canvas_sheet(roster, cg_exercise(), "week", rows); }),
                 "2 assignments"));
  CHECK(contains(canvas_sheet(std::nullopt, cg_exercise(), "", rows),
                 "02-cg\nPoints Possible,,,,,10\na,11,,,,7.50\n"));
}

TEST_CASE("no name runs as a formula in grades.csv") {
  const std::string sheet =
      grades_sheet({{cg_exercise(), {row_of("=1+1", "@SUM(A1), \"x\"", 2.5)}}});
  CHECK(contains(sheet, "\n'=1+1,\"'@SUM(A1), \"\"x\"\"\",02-cg,2.5,10,graded"));
}

TEST_CASE("totals follow a person through Moodle's changing ids") {
  Course course = load_course(paths());
  course.policies["02-cg"].weight = 30;
  std::vector<GradedExercise> graded{
      {find_exercise(paths(), "1"),
       {row_of("1", "Stüdent O'A", 10), row_of("2", "B", 5), row_of("3", "C", 5),
        row_of("4", "Twin", 1), row_of("5", "Twin", 2)}},
      {cg_exercise(),
       {row_of("2", "Stu\u0308dent OA", 5), row_of("21", "B", std::nullopt),
        row_of("23", "C", std::nullopt), row_of("24", "Twin", 10)}}};
  graded[1].rows[1].excused = true;
  graded[0].rows[4].email = graded[1].rows[3].email = "twin@example.org";
  const std::string sheet = totals_sheet(graded, course);
  CHECK(contains(sheet, "OA,,10,5,25,40,62.5\n"));
  CHECK(contains(sheet, "21,B,,5,EX,5,10,50\n"));
  CHECK(contains(sheet, "23,C,,5,,,40,\n"));
  CHECK(contains(sheet, "4,Twin,,1,0,1,40,2.5\n"));
  CHECK(contains(sheet, "24,Twin,twin@example.org,2,10,32,40,80\n"));
}
