// Rosters as the platforms write them, and what goes back.

#include "tests/support/quick_gradebook.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::string moodle_file(const std::string& owner) {
  return owner + "_assignsubmission_file/cg.cpp";
}

const std::string late_terms =
    "[late]\npercent_per_day = 10\n[exercise.cg]\ndeadline = 2026-10-11 23:59:00\n";

}  // namespace

TEST_CASE("a German worksheet is filled in with its own notation") {
  const std::string header =
      "ID;Vollständiger Name;E-Mail-Adresse;Status;Bewertung;Bestwertung;Bewertung kann geändert "
      "werden;Zuletzt geändert (Abgabe);Zuletzt geändert (Bewertung);Feedback als Kommentar\n";
  QuickGradebook book;
  book.file("out/02-cg/adjustments.csv",
            "student,comment,override\n11,a < b,\n13,=1+1,24\n14,-2 for style,\n");
  book.grade({{moodle_file("A_11"), "14.5"},
              {moodle_file("B_12"), "1"},
              {"B_12_assignsubmission_file/b/cg.cpp", "2"},
              {moodle_file("D_14"), "2"}},
             header +
                 "Teilnehmer/in11;A;a@example.org;ok;;40,00;Ja;-;-;\n"
                 "Teilnehmer/in12;B;b@example.org;ok;3,00;40,00;Ja;-;-;- typed\n"
                 "Teilnehmer/in13;C;c@example.org;ok;;40,00;Ja;-;-;\n"
                 "Teilnehmer/in14;D;d@example.org;ok;;40,00;Ja;-;-;\n");
  CHECK(book.output("02-cg/moodle-worksheet.csv") ==
        header +
            "Teilnehmer/in11;A;a@example.org;ok;\"29,00\";\"40,00\";Ja;-;-;\"a &lt; b\"\n"
            "Teilnehmer/in12;B;b@example.org;ok;\"3,00\";\"40,00\";Ja;-;-;- typed\n"
            "Teilnehmer/in13;C;c@example.org;ok;\"40,00\";\"40,00\";Ja;-;-;\"&#61;1+1\"\n"
            "Teilnehmer/in14;D;d@example.org;ok;\"4,00\";\"40,00\";Ja;-;-;-2 for style\n");
}

TEST_CASE("a worksheet is read by its shape under any headings and with any optional columns") {
  // The optional columns come before the status, before the grade, after the maximum and between
  // the times.
  for (int form = 0; form < 32; ++form) {
    CAPTURE(form);
    const auto optional = [form](int bit, const std::string& cell) {
      return (form >> bit & 1) != 0 ? cell + ',' : "";
    };
    const auto line = [&](const char* id, const char* name, const std::string& time,
                          const char* open, const std::string& grade, const char* comment) {
      return text("参加者", id, ',', name, ',',
                  optional(0, text('s', id, ",s", id, "@example.org")), "済,", optional(1, "-"),
                  optional(2, "T"), grade, ",10,", optional(3, "未"), open, ',', time, ',',
                  optional(4, "text"), "-,", comment, '\n');
    };
    const std::string tuesday = "\"martes, 13 de outubro de 2026, 9:15 AM\"";
    const std::string rows =
        line("11", "Aa", tuesday, "有", "", "") + line("12", "Bb", "-", "無", "4", "");
    std::string header = "見出し";
    for (std::size_t k = split(line("1", "", "", "", "", ""), ',').size(); k > 1; --k)
      header += ",列";
    QuickGradebook book;
    book.file("out/02-cg/adjustments.csv", "student,comment\n11,Ben\n");
    book.grade({{moodle_file("Aa_11"), "20"}}, text(header, '\n', rows),
               {.course = book.file("course.toml", late_terms)});
    CHECK(book.output("02-cg/moodle-worksheet.csv") ==
          header + '\n' + line("11", "Aa", tuesday, "有", "8", "Ben") +
              line("12", "Bb", "-", "無", "4", ""));
    CHECK(contains(book.notices, "says '無' for 12 (Bb)"));
  }
}

TEST_CASE("a worksheet's columns may be in any order") {
  QuickGradebook book;
  book.grade({{moodle_file("A_11"), "10"}},
             "Maximum Grade,Full name,Grade,Identifier\n20.00,A,,Participant 11\n");
  CHECK(contains(book.output("02-cg/moodle-worksheet.csv"), "\n20.00,A,10.00,Participant 11\n"));
}

TEST_CASE("a worksheet that cannot be filled in is refused with the reason") {
  const auto complaint = [](const std::string& roster) {
    return refusal([&] { QuickGradebook().grade({{moodle_file("A_11"), "1"}}, roster); });
  };
  CHECK(contains(complaint("Identifier,Full name,Grade,Maximum Grade\nParticipant 9,A,,10.00\n"),
                 "another assignment"));
  CHECK(contains(complaint("a,b,c,d,e,f,g,h\nDeelnemer11,A,ok,,\"slecht\ngoed\",Ja,-,-\n"),
                 "Grade by points"));
  CHECK(contains(complaint("a,b,c,d,e,f,g,h\nDeelnemer11,A,ok,,10,Ja,-,-\nTotaal,,,0,10,,,\n"),
                 ":3: this row of the worksheet has no participant"));
}

TEST_CASE("a list with numbered ids and a constant column is no worksheet") {
  QuickGradebook book;
  book.grade({{"s1/cg.cpp", "7"}},
             "student,name,email,mark,year,room,submitted\ns1,A,a@example.org,,2026,B,2026-11-02\n"
             "s2,B,b@example.org,,2026,B,\n");
  CHECK(book.scores() == "s1=7 s2=0");
  CHECK_FALSE(fs::exists(book / "out/02-cg/moodle-worksheet.csv"));
}

TEST_CASE("Canvas's gradebook comes back with one assignment") {
  const std::string roster =
      "LastName,FirstName,ID,SIS User ID,SIS Login ID,Section,Week 1 (501),Week 2: 02-cg "
      "(502),Current Score\n"
      ",,,,,,Manual Posting,,\n    Points Possible,,,,,,10.00,40.00,(read only)\n"
      "One,Student,11,s1,l1,A,,,90\nTwo,Student,12,s2,l2,A,,,80\nThree,Student,13,s3,l3,A,,,70\n";
  const Files download{{"onestudent_11_901_cg.cpp", "15"}};
  QuickGradebook book;
  book.file("out/02-cg/adjustments.csv", "student,override\n12,ex\n");
  book.grade(download, roster);
  CHECK(book.output("02-cg/canvas.csv") ==
        "LastName,FirstName,ID,SIS User ID,SIS Login ID,Section,Week 2: 02-cg (502)\n    Points "
        "Possible,,,,,,40.00\n"
        "One,Student,11,s1,l1,A,30.00\nTwo,Student,12,s2,l2,A,EX\nThree,Student,13,s3,l3,A,0.00\n");
  CHECK(contains(refusal([&] { book.run({.marking = {"week"}}); }), "2 assignments"));
  book.run({.marking = {"week 1"}});
  book.run();
  CHECK(contains(book.output("02-cg/canvas.csv"), "11,s1,l1,A,7.50"));

  QuickGradebook without_roster;
  without_roster.grade(download);
  CHECK(contains(without_roster.output("02-cg/canvas.csv"),
                 "02-cg\nPoints Possible,,,,,20\nonestudent,11,,,,15.00\n"));
}

TEST_CASE("a mark that krylab did not write stays until the instructor says otherwise") {
  const auto roster = [](const Strings& marks) {
    std::string all = canvas_header;
    for (std::size_t k = 0; k < marks.size(); ++k)
      all += text("Student ", k + 1, ',', k + 101, ",,,A,", marks[k], ",\n");
    return all;
  };
  QuickGradebook book;
  const auto uploaded = [&book] {
    Strings marks;
    for (const auto& [id, row] : rows_of(book / "out/02-cg/canvas.csv", "id"))
      marks.push_back(row["02-cg (7001)"]);
    return join(marks, " ");
  };
  book.grade({{"student1_101_901_cg.cpp", "20"}, {"student5_105_905_cg.cpp", "20"}},
             roster({"", "EX", "N/A", "8.00", "B+"}));
  CHECK(book.scores() == "101=20 102=EX 103=EX 104=16 105=20");
  CHECK(uploaded() == "10.00 10.00 EX N/A 8.00 B+");
  CHECK(contains(book.notices, "105 (Student 5): The LMS has B+, which krylab did not write"));

  // Its own mark is replaced, even if Canvas shows it rounded, and so is one with a new override.
  book.file("out/02-cg/adjustments.csv", "student,override\n102,5\n");
  book.grade({{"student1_101_906_cg.cpp", "12"}}, roster({"10", "EX", "N/A", "8.00", "B+"}));
  book.run();
  CHECK(uploaded() == "10.00 6.00 2.50 N/A 8.00 B+");

  // Once Canvas has shown the new marks, an old one that comes back has been typed there.
  book.run({.marking = {.roster = book.file("a.csv", roster({"6.00", "2.50", "", "", ""}))}});
  book.run({.marking = {.roster = book.file("a.csv", roster({"10.00", "EX", "", "", ""}))}});
  CHECK(uploaded() == "10.00 10.00 EX 0.00 0.00 10.00");
  book.run({.marking = {.replaces_lms_marks = true}});
  CHECK(uploaded() == "10.00 6.00 2.50 0.00 0.00 10.00");
}

TEST_CASE("anonymous work gets no upload and no row in the totals") {
  QuickGradebook book;
  book.grade({{"anon_7xKq2_9001_cg.cpp", "20"}});
  CHECK(book.scores() == "7xKq2=20");
  CHECK_FALSE(fs::exists(book / "out/02-cg/canvas.csv"));
  CHECK(contains(book.notices, "cannot import anonymous ids"));
  CHECK(rows_of(book / "out/totals.csv").empty());
}

TEST_CASE("no name runs as a formula in grades.csv") {
  QuickGradebook book;
  book.grade({{"=1+1/cg.cpp", "2.5"}}, "student,name\n=1+1,\"@SUM(A1), \"\"x\"\"\"\n");
  CHECK(
      contains(book.output("grades.csv"), "\n'=1+1,\"'@SUM(A1), \"\"x\"\"\",02-cg,2.5,20,graded"));
}
