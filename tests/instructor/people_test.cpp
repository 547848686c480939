// People through a term, and teams in an exercise.

#include "instructor/gradebook/history.hpp"
#include "tests/support/quick_gradebook.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::string work_of(const std::string& owner, const std::string& file = "cg.cpp") {
  return owner + "_assignsubmission_file/" + file;
}

/// Each row is "id,name,email" and perhaps ",group".
std::string worksheet(const Strings& rows) {
  std::string sheet = worksheet_header(split(rows[0], ',').size() > 3);
  for (const std::string& row : rows) {
    Strings cells = split(row, ',');
    cells.insert(cells.begin() + 3, "ok");
    sheet += "Participant " + join(cells, ",") + ",,20.00,Yes,-,-,\n";
  }
  return sheet;
}

/// "name=total", for each row of totals.csv.
std::string totals_in(const QuickGradebook& book) {
  const CsvTable table = read_table(book / "out/totals.csv", "student");
  Strings all;
  for (const CsvTable::Row& row : table.rows)
    all.push_back(row.at(1) + '=' + row.at(table.column("total")));
  return join(all, " ");
}

}  // namespace

TEST_CASE("totals follow a person through Moodle's changing ids and a new surname") {
  QuickGradebook book;
  const fs::path course = book.file("course.toml", "[exercise.cg]\nweight = 40");
  book.grade({{work_of("Stüdent OA_1", "stationary.cpp"), "10"},
              {work_of("Maiden_2", "stationary.cpp"), "5"},
              {work_of("Twin_4", "stationary.cpp"), "1"},
              {work_of("Twin_5", "stationary.cpp"), "2"}},
             worksheet({"1,Stüdent O'A,", "2,Maiden,m@example.org", "3,Moved,old@example.org",
                        "4,Twin,", "5,Twin,twin@example.org"}),
             {.exercise = "1", .course = course});
  book.file("out/02-cg/adjustments.csv", "student,override\nnew@example.org,EX\n");
  book.grade({{work_of("Stu\u0308dent OA_2"), "5"},
              {work_of("Married_21"), "5"},
              {work_of("Twin_24"), "10"}},
             worksheet({"2,Stu\u0308dent O'A,", "21,Married,M@example.org",
                        "23,Moved,new@example.org", "24,Twin,twin@example.org"}));
  CHECK(totals_in(book) == "Married=15 Moved=0 Moved=0 Stu\u0308dent O'A=20 Twin=1 Twin=22");
  CHECK(contains(book.notices, "have the name Moved: 01-stationary:3, 02-cg:23."));
  CHECK(contains(book.output("totals.csv"), "21,Married,M@example.org,5,5,15,60,25\n"));

  book.file("out/aliases.csv", "student,alias\nold@example.org,02-cg:23\n");
  book.run();
  CHECK(contains(book.output("totals.csv"), "23,Moved,new@example.org,0,EX,0,20,0\n"));
  CHECK(contains(history_of(paths(), book / "out", "maiden"), "02-cg, as 21 (Married): 5 of 20"));
}

TEST_CASE("a Moodle team's work goes to its members and to nobody with the team's number") {
  QuickGradebook book;
  const Files download{{work_of("Lab B_12"), "20"},
                       {work_of("Team 3 Monday_13"), "10"},
                       {work_of("Default group"), "4"}};
  std::string roster = worksheet({"12,A,a@x,Team 3: Monday", "13,B,b@x,Idle", "501,C,c@x,Lab_B",
                                  "502,D,d@x,Lab_B", "503,E,e@x,Default group"});
  roster.replace(0, roster.find('\n'), "a,b,c,d,e,f,g,h,i,j,k");
  book.grade(download, roster);
  CHECK(book.scores() == "12=10 13=0 501=20 502=20 503=4");
  CHECK(totals_in(book) == "A=10 B=0 C=20 D=20 E=4");
  Strings folders;
  for (const auto& [name, page] : unzipped(book / "out/02-cg/moodle-feedback.zip"))
    folders.push_back(name.substr(0, name.find("_assign")));
  CHECK(join(folders, "|") == "Default group_0|Lab B_12|Team 3: Monday_13");
  CHECK_FALSE(contains(book.output("index.html"), "not proof"));

  book.file("out/02-cg/adjustments.csv",
            "student,override,comment\n12,18,\n502,EX,private\nparticipant-12,9,\n");
  book.run();
  CHECK(book.scores() == "12=9 13=0 501=18 502=EX 503=4");
  CHECK_FALSE(contains(book.output("02-cg/students/12/feedback.html"), "private"));

  book.run({.input = book.file("cg.cpp", "7"), .student = "b@x"});
  book.run({.input = book.file("cg.cpp", "6"), .student = "Default group"});
  book.grade(download);
  CHECK(book.scores() == "12=9 13=7 501=18 502=EX 503=6");
}

TEST_CASE("teams whose folders look alike are asked about") {
  QuickGradebook book;
  book.grade({{work_of("Lab B_12"), "20"}, {work_of("Lab B_13"), "10"}},
             worksheet({"1,A,a@x,Lab B", "2,B,b@x,Lab_B"}));
  CHECK(book.scores() == "1= 2=");
  CHECK(contains(book.notices, "that of 12 or 13"));
  book.run(
      {.marking = {.teams = book.file("teams.csv", "email,team\na@x,team-13\nb@x,team-12\n")}});
  CHECK(book.scores() == "1=10 2=20");
}

TEST_CASE("a team that was graded before its roster came gives way to its members") {
  QuickGradebook book;
  book.grade({{work_of("Red_1"), "20"}});
  book.run(
      {.marking = {.roster = book.file("roster.csv", worksheet({"1,A,a@x,Blue", "2,B,b@x,Red"}))}});
  CHECK(book.scores() == "1=0 2=20");
  CHECK(contains(book.changes, "1: 20 → gone. This is a team"));
  CHECK(contains(book.changes, "1: new → 0."));
}

TEST_CASE("the partner in a Canvas group is left alone until the teams are known") {
  const std::string roster =
      canvas_header + "\"Alpha, Aa\",101,,,A,,\n\"Beta, Bb\",102,,,A,,\n\"Gamma, Cc\",103,,,A,,\n";
  QuickGradebook book;
  book.grade({{"mon_1_101_9001_cg.cpp", "20"}}, roster);
  CHECK(book.scores() == "101=20 102= 103=");
  CHECK(contains(book.output("02-cg/canvas.csv"), "102,,,A,\n"));
  book.run({.marking = {.teams = book.file("groups.csv",
                                           "name,canvas_user_id,user_id,group_name\nAa,101,103,"
                                           "Mon_1\nBb,102,s2,Mon_1\nCc,103,s3,\n")}});
  CHECK(book.scores() == "101=20 102=20 103=0");
  // Canvas may name the other member the next time.
  book.grade({{"mon_1_102_9002_cg.cpp", "15"}});
  CHECK(book.scores() == "101=15 102=15 103=0");
}

TEST_CASE("teams are given once and count in later exercises unless people work alone") {
  QuickGradebook book;
  book.grade({{"Team One/stationary.cpp", "20"}, {"s3/stationary.cpp", "8"}},
             "student,name,team\ns1,A,Team One\ns2,B,Team One\ns3,C,Two\ns4,D,Two\n",
             {.exercise = "1"});
  book.grade({{"team-one/cg.cpp", "20"}, {"s4/cg.cpp", "2"}});
  CHECK(totals_in(book) == "A=40 B=40 C=10 D=10");
  CHECK(contains(book.notices,
                 "has the teams of 01-stationary, so a partner's own work counts for s3 (C)."));

  book.grade({{"s1/cg_ssor.cpp", "1"}, {"s2/cg_ssor.cpp", "2"}}, "", {.exercise = "3"});
  CHECK(book.scores("03-cg-ssor") == "s1=1 s2=2");
  CHECK(contains(book.notices, "The work does not fit the teams of 01-stationary"));
  book.grade({{"s1/incomplete.cpp", "5"}}, "",
             {.exercise = "4",
              .marking = {.teams = book.file("pairs.csv", "team,members\nX,\"s1, s4\"\n")}});
  CHECK(book.scores("04-incomplete") == "s1=5 s4=5");
  book.run({.exercise = "4", .marking = {.teams = no_teams}});
  CHECK(book.scores("04-incomplete") == "s1=5");
}

TEST_CASE("a student's folder is not taken for that of a team with the same number") {
  QuickGradebook book;
  book.grade({{"1/cg.cpp", "1"}, {"2/cg.cpp", "2"}}, "student,team\n1,2\n2,1\n3,2\n4,1\n");
  CHECK(book.scores() == "1=1 2=2 3=1 4=2");
}

TEST_CASE("another week's worksheet is refused even where its numbers fit") {
  const Files download{{work_of("Aa_1"), "1"}, {work_of("Bb_2"), "2"}};
  CHECK(contains(refusal([&] {
                   QuickGradebook().grade(download, worksheet({"1,Bb,b@x", "2,Aa,a@x"}));
                 }),
                 "participant 1 is Bb here, but Aa in the download"));
}

TEST_CASE("a partner's note or email changes nobody else's mark") {
  QuickGradebook book;
  book.grade({{"a1/stationary.cpp", "1"}},
             "student,name,team\na1,,A\na2,Second One,A\na3,,A\nb1,,B\nb2,,B\n", {.exercise = "1"});
  book.grade({{"a1/cg.cpp", "20"}, {"b1/cg.cpp", "10"}, {"b2/README.md", "With b1."}});
  book.run({.input = book.file("cg.cpp", "5"), .student = "One, Second"});
  CHECK(book.scores() == "a1=20 a2=5 a3=20 b1=10 b2=10");
}

TEST_CASE("last week's teams give way to groups that Canvas shows to be others") {
  const std::string roster = canvas_header + "Aa,1,,,A,,\nBb,2,,,A,,\nCc,3,,,A,,\nDd,4,,,A,,\n";
  QuickGradebook book;
  book.grade({{"red_1_90_stationary.cpp", "1"}}, roster,
             {.exercise = "1",
              .marking = {.teams = book.file("teams.csv", "team,members\nRed,1;2\nBlue,3;4\n")}});
  book.grade({{"red_3_91_cg.cpp", "20"}, {"blue_1_92_cg.cpp", "10"}}, roster);
  CHECK(book.scores() == "1=10 2= 3=20 4=");
}

TEST_CASE("groups that change in Moodle afterwards change no mark until that is confirmed") {
  QuickGradebook book;
  book.grade({{work_of("Red_11"), "20"}, {work_of("Blue_12"), "10"}},
             worksheet({"1,A,a@x,Red", "2,B,b@x,Red", "12,C,c@x,Blue"}));
  book.run({.marking = {.roster = book.file("new.csv", worksheet({"1,A,a@x,Red", "2,B,b@x,Idle",
                                                                  "12,C,c@x,Renamed"}))}});
  CHECK(book.changes.empty());
  CHECK(contains(book.notices, "2 (B) from Red to Idle"));

  // The name says whether 12 is the team or the person, and shows an id that has slipped.
  book.file("out/02-cg/adjustments.csv", "student,name,override\n12,C,3\n");
  book.grade({{work_of("Red_11"), "20"}, {work_of("Renamed_12"), "10"}}, "",
             {.marking = {.confirms = true}});
  CHECK(book.scores() == "1=20 12=3 2=0");
  book.file("out/02-cg/adjustments.csv", "student,name,override\n1,B,3\n");
  CHECK(contains(refusal([&] { book.run(); }), "could be about any of: 1, 2"));
}

TEST_CASE("blind marks get their names from a later worksheet") {
  QuickGradebook book;
  book.grade({{work_of("Участник_1"), "20"}}, "a,b,c,d,e,f,g\nУчастник 1,ok,,20,Да,-,-\n");
  CHECK(totals_in(book).empty());
  book.run({.marking = {.roster = book.file("named.csv",
                                            "a,b,c,d,e,f,g,h\nУчастник 1,Aa,ok,,20,Нет,-,-\n")}});
  CHECK(totals_in(book) == "Aa=20");
  CHECK(contains(book.notices, "says 'Нет' for 1 (Aa)"));
}

TEST_CASE("a roster's tutorial groups are no teams") {
  QuickGradebook book;
  book.grade({{"s1/cg.cpp", "1"}, {"s2/cg.cpp", "2"}, {"s4/cg.cpp", "4"}},
             "student,group\ns1,A\ns2,A\ns3,A\ns4,B\ns5,B\n");
  CHECK(book.scores() == "s1=1 s2=2 s3=0 s4=4 s5=0");
}

TEST_CASE("an ILIAS team in any language credits the members whose folders it has") {
  QuickGradebook book;
  book.grade({{"Feuille 2/Rendus/Équipe 5/Alpha_Aa_aa_31/cg.cpp", "20"},
              {"Feuille 2/Rendus/Équipe 5/Beta_Bb_bb_32/notes.pdf", ""},
              {"Feuille 2/Feedback_files/review.pdf", ""}});
  CHECK(book.scores() == "31=20 32=20");
  CHECK(totals_in(book) == "Aa Alpha=20 Bb Beta=20");
}
