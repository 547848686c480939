#include "grader/course/answer_figures.hpp"
#include "instructor/written/markdown.hpp"
#include "instructor/written/sections.hpp"
#include "tests/support/course_copy.hpp"
#include "tests/support/quick_gradebook.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::string sections_of(const std::string& markdown) {
  Strings all;
  for (const auto& [number, body] : numbered_sections(markdown, 4))
    all.push_back(text(number, '=', body));
  return join(all, "|");
}

const std::string four_answers = "## 1\nOne. ![](e.png)\n## 2\nTwo.\n## 3\nThree.\n## 4\nFour.\n";
const std::string png = "\x89PNG synthetic";

/// Two students, whose four questions have a rubric of 1 and 3 marks each, and 8 written points.
class MarkedClass : public QuickGradebook {
 public:
  MarkedClass() {
    ask_four_questions();
    set_rubric("- 1 mark: Small.\n- 3 marks: Large.\n");
    grade(download(), "", {.course = file("course.toml", "[exercise.cg]\nwritten_points = 8")});
  }

  static Files download(const std::string& answers_of_a = four_answers,
                        const std::string& figure = png) {
    return {{"a/cg.cpp", "20"},
            {"a/answers.md", answers_of_a},
            {"a/e.png", figure},
            {"b/cg.cpp", "10"},
            {"b/answers.md", four_answers}};
  }

  void set_rubric(const std::string& items) const {
    file("out/02-cg/written/answers.md",
         text("## 1\n", items, "## 2\n", items, "## 3\n", items, "## 4\n", items));
  }

  /// On the answer as it is now.
  Verdict verdict(const std::string& marker, int question, std::vector<std::size_t> ticks,
                  const std::string& comment = "") {
    const ExerciseResults results(*this / "out", cg_exercise());
    const auto answers = answers_of(results, results.load("a").submission,
                                    questions_for(cg_exercise(), results.folder()));
    return {text("id", ++ids_),
            {},
            marker,
            "a",
            question,
            answers.at(question - 1).basis,
            ticks,
            comment};
  }

  fs::path saved(const std::vector<Verdict>& verdicts, const std::string& exercise = "02-cg") {
    return file(text("marks-", ++ids_, ".json"),
                text(R"({"format": "krylab-marker", "version": 1, "exercise": ")", exercise,
                     R"(", "verdicts": )", json_text(verdicts), '}'));
  }

  void give(const std::vector<Verdict>& verdicts) { run({.marker_files = {saved(verdicts)}}); }

  void give_a_full_marks() {
    give({verdict("A", 1, {0, 1}), verdict("A", 2, {0, 1}), verdict("A", 3, {0, 1}),
          verdict("A", 4, {0, 1})});
  }

 private:
  int ids_ = 0;
};

}  // namespace

TEST_CASE("answers are found under their numbers however those are written") {
  CHECK(sections_of("# Answers for 02-cg\n\n## 1\n\na\n\n## 2\n\n## 3 at once\nc") ==
        "1=a|2=|3=at once\nc");
  CHECK(sections_of("# Sheet 2\n### Question 1:\na\n### question 2)\nb") == "1=a|2=b");
  CHECK(sections_of("1) a\nAfter 3 steps\n2.5 is more\n2) b\n1. first\n2. second\n3. third") ==
        "1=a\nAfter 3 steps\n2.5 is more|2=b\n1. first\n2. second\n3. third");
  CHECK(sections_of("1. a:\n1. built it\n2. ran it\n2. b\n3. c").empty());
  CHECK(sections_of("## 1\na\n## 4\n## Step 1\nx\n## Step 2\ny") ==
        "1=a|4=## Step 1\nx\n## Step 2\ny");
  CHECK(sections_of("## 1\n![a][p]\n## 2\nb\n[p]: e.png") == "1=![a][p]\n\n[p]: e.png|2=b");
  CHECK(sections_of("**Q1** a\n1. x\n2. y\n**Q2**: b") == "1=a\n1. x\n2. y|2=b");
  CHECK(sections_of("## 1\n### Step 2\n### Step 3\n### Step 4\n## 2\nb") ==
        "1=### Step 2\n### Step 3\n### Step 4|2=b");
  CHECK(sections_of("## 2\nb\n```\n## 3\n```\n## 1\na") == "1=a|2=b\n```\n## 3\n```");
  CHECK(sections_of("## 1\n```\nnever closed\n## 2\nb") == "1=```\nnever closed|2=b");
  CHECK(sections_of("No numbers at all.").empty());
}

TEST_CASE("Markdown keeps its formulas whole and its HTML as text") {
  CHECK(markdown_html("$a_1 * b_2 * c < 1$") ==
        R"(<p><span class="tex">a_1 * b_2 * c &lt; 1</span></p>)");
  CHECK(markdown_html("\\(x\\) and `\\(y\\)`") ==
        R"(<p><span class="tex">x</span> and <code>\(y\)</code></p>)");
  CHECK(markdown_html("$$a\n- b$$") == R"(<p><span class="tex display">a - b</span></p>)");
  CHECK(contains(markdown_html("\\begin{align}\na &= b \\\\\n\\end{align}"),
                 R"(display">\begin{align} a &amp;= b \\ \end{align}<)"));
  CHECK(markdown_html("<b onclick=x>[a](javascript:x)") ==
        R"(<p>&lt;b onclick=x&gt;<span>a<span class="quiet"> (javascript:x)</span></span></p>)");
  CHECK(markdown_html("n*10 = 4.6*n, *so*\n$ make\n$ run") ==
        "<p>n*10 = 4.6*n, <em>so</em>\n$ make\n$ run</p>");
  CHECK(markdown_html("    $ a*b") == "<pre>$ a*b\n</pre>");
  std::string wide, rule, rows;
  for (int k = 0; k < 3000; ++k) {
    wide += "|a";
    rule += "|---";
    rows += "|\n";
  }
  CHECK(markdown_html(text(wide, "|\n", rule, "|\n", rows)).size() < 600'000);
}

TEST_CASE("a dollar starts a formula only where one is meant") {
  const auto formulas_in = [](const std::string& markdown) {
    Strings found;
    for (const std::string& part : split(markdown_html(markdown), '<')) {
      if (part.starts_with("span class=\"tex")) found.push_back(part.substr(part.find('>') + 1));
    }
    return join(found, ";");
  };
  CHECK(formulas_in("It costs $5 and the licence $10, or $5-$10.").empty());
  CHECK(formulas_in("It costs 5$ and the licence 10$ a seat.").empty());
  CHECK(formulas_in("For $5 you get $x$, and $y is like $z$.") == "x;z");
  CHECK(formulas_in("$ a $b, $2c $, $d $ and 3$\\times$4") == " a ;2c ;d ;\\times");
  CHECK(formulas_in(R"($$1 \text{ if $x$}$$)") == R"(1 \text{ if $x$})");
  CHECK(formulas_in("| a | b |\n|---|---|\n| $|x|$ | $\\|y\\|$ |") == "|x|;\\|y\\|");
  CHECK(formulas_in("```math\nx\n```") == "x\n");
}

TEST_CASE("Markdown keeps footnotes and the alignment of columns") {
  CHECK(
      markdown_html("A[^note] [^x]\n[^note]: Ibid.") ==
      R"(<p>A<span class="tex">{}^{1}</span> [^x]</p><p><span class="tex">{}^{1}</span> Ibid.</p>)");
  CHECK(contains(markdown_html("| a |\n|--:|\n| 1 |"), R"(<td class="flush-right">1)"));
}

TEST_CASE("a figure may be named in any notation") {
  const auto named = [](const std::string& answers) {
    return join(figures_named_in(answers), "|");
  };
  CHECK(named("![a](../../out/02-cg/error.png \"title\") ![](my%20plot.PNG) ![](<a b.svg>) ![](c "
              "(1).jpg)") == "../../out/02-cg/error.png|my plot.PNG|a b.svg|c (1).jpg");
  CHECK(named("<img src=\"a b.png\"> <img src=c.png> ![[d.png]] \\includegraphics{e.png}\n[f]: "
              "out\\f.png") == "a b.png|c.png|d.png|e.png|out/f.png");
  CHECK(named("[x](y) shows (see a.png), as `b.svg` and a.png do.") == "a.png|b.svg");
  CHECK(named("![](https://example.org/a.png) the .png files, a.pngx, a.png.txt").empty());
}

TEST_CASE("the figures that answers name reach the gradebook from any layout") {
  QuickGradebook book;
  const std::string answers =
      "![](../../out/02-cg/error.png) ![](old/error.png) ![](plot-2.png) ![](my plot.png) "
      "![](history.png)";
  book.grade({{"tree/exercises/02-cg/cg.cpp", "20"},
              {"tree/exercises/02-cg/answers.md", answers},
              {"tree/out/02-cg/error.png", "new"},
              {"tree/exercises/02-cg/old/error.png", "old"},
              {"tree/plot-1.png", "another"},
              {"tree/out/01-stationary/history.png", "another"},
              {"flat/cg.cpp", "20"},
              {"flat/answers.md", answers},
              {"flat/my+plot-1.png", "renamed"},
              {"flat/plot-2.png", std::string(most_figure_bytes + 1, 'x')}});
  const ExerciseResults results(book / "out", cg_exercise());
  CHECK(results.figures("tree") == AnswerFigures{{"../../out/02-cg/error.png", "new"},
                                                 {"old/error.png", "old"},
                                                 {unnamed_figure(0), "another"}});
  CHECK(results.figures("flat") == AnswerFigures{{"my plot.png", "renamed"}});
  CHECK(book.scores() == "flat=20 tree=20");
  book.run({.input = book.file("answers.md", answers + " More."), .student = "flat"});
  CHECK(results.figures("flat").size() == 1);
}

TEST_CASE("submit packs the figures and says which it cannot find" * slow()) {
  const CourseCopy course;
  write_file(course.root() / "exercises/02-cg/answers.md",
             "![](../../out/02-cg/error.png) ![](history.svg) ![](lost.png)");
  write_files(course.root() / "out/02-cg",
              {{"error.png", png}, {"history.svg", "<svg/>"}, {"unnamed.png", png}});
  CHECK(contains(require_status(0, course.krylab({"submit", "cg"})).out,
                 "names lost.png, which is not in the zip"));
  CHECK(unzipped(course.outside("02-cg.zip")).size() == 4);
  QuickGradebook book;
  book.run({.input = course.outside("02-cg.zip"), .student = "a"});
  CHECK(ExerciseResults(book / "out", cg_exercise()).figures("a") ==
        AnswerFigures{{"../../out/02-cg/error.png", png}, {"history.svg", "<svg/>"}});
}

TEST_CASE("markers' marks count as they come and reach the feedback without the rubric") {
  MarkedClass book;
  book.give({book.verdict("A", 1, {1}, "Nearly <all>."), book.verdict("A", 2, {})});
  CHECK(book.scores() == "a=21.5 b=10");
  CHECK(contains(book.changes, "The written answers, as marked by A, earn 1.5."));
  CHECK(contains(book.notices, "a: Only some of the written answers have a mark"));
  book.give({book.verdict("B", 3, {0}), book.verdict("B", 4, {0, 1}),
             book.verdict("B", 1, {1}, "Agreed.")});
  CHECK(book.scores() == "a=24 b=10");
  CHECK_FALSE(contains(book.notices, "Only some"));
  const std::string feedback = book.output("02-cg/students/a/feedback.html");
  for (const char* part :
       {"Written answers: 4 / 8", "3 / 4", "Nearly &lt;all&gt;.\nAgreed.", "8 of 16"})
    CHECK(contains(feedback, part));
  CHECK_FALSE(contains(feedback, "Large."));

  book.set_rubric("- 1 mark: Small.\n- 1 mark: Large.\n");
  book.run();
  CHECK(book.scores() == "a=24 b=10");
  book.file("out/02-cg/adjustments.csv", "student,written\na,7\nb,1\n");
  book.run();
  CHECK(book.scores() == "a=27 b=11");
  CHECK(contains(book.output("02-cg/students/a/feedback.html"), "Agreed."));
  CHECK_FALSE(contains(book.output("02-cg/students/a/feedback.html"), "Written answers: "));
}

TEST_CASE("a dispute withholds the score until someone who has seen it decides") {
  MarkedClass book;
  const Verdict first = book.verdict("A", 1, {0}), second = book.verdict("B", 1, {1});
  const fs::path old_file = book.saved({first});
  book.run({.marker_files = {old_file, book.saved({second})}});
  CHECK(book.scores() == "a= b=10");
  CHECK(contains(book.notices, "disagree on question 1: A gives 1, B gives 3."));
  CHECK(contains(book.changes, "The markers disagree"));
  SUBCASE("on the page") {
    Verdict last = book.verdict("A", 1, {0, 1});
    last.replaces = {first.id, second.id};
    book.give({last});
    book.run({.marker_files = {old_file}});
    CHECK(book.scores() == "a=22 b=10");
  }
  SUBCASE("in the column") {
    book.file("out/02-cg/adjustments.csv", "student,written\na,5\n");
    book.run();
    CHECK(book.scores() == "a=25 b=10");
  }
  CHECK_FALSE(contains(book.notices, "disagree"));
}

TEST_CASE("a mark holds only for the answer that it was given to") {
  MarkedClass book;
  book.give_a_full_marks();
  CHECK(book.scores() == "a=28 b=10");
  SUBCASE("another text") {
    book.grade(MarkedClass::download(edited(four_answers, "One.", "Now.")));
  }
  SUBCASE("another figure") {
    book.grade(MarkedClass::download(four_answers, png + '2'));
  }
  CHECK(book.scores() == "a=26 b=10");
  CHECK(contains(book.notices, "a: The answer to question 1, or its rubric, has changed"));
  CHECK(contains(book.changes, "earn 6, and earned 8."));
}

TEST_CASE("whoever may have answered in another way is on the page and the others are listed") {
  MarkedClass book;
  Files files{{"none/cg.cpp", "1"}};
  for (const auto& [student, file] : Files{{"photo", "IMG_1.jpg"},
                                           {"readme", "README.md"},
                                           {"online", "onlinetext.html"},
                                           {"a", "essay.pdf"},
                                           {"huge", "answers.md"}}) {
    files[student + "/cg.cpp"] = "20";
    files[text(student, '/', file)] = student == "huge" ? std::string(1 << 20, 'x') : png;
  }
  book.grade(files);
  const std::string page = book.output("02-cg/answers.html");
  for (const std::string student : {"photo", "readme", "online", "a", "huge", "none"})
    CHECK(static_cast<bool>(contains(page, "\"id\":\"" + student + '"')) == (student != "none"));
  CHECK(contains(page, "1 picture that the text does not name"));
  CHECK(contains(book.notices, "none: No written answers were found."));

  book.give_a_full_marks();
  CHECK(book.scores().starts_with("a=28 "));
  files["a/essay.pdf"] += " rewritten";
  book.grade(files);
  CHECK(book.scores().starts_with("a=20 "));
}

TEST_CASE("a marker's file of version 1 keeps counting") {
  MarkedClass book;
  book.run({.marker_files = {book.file(
                "kept.json", R"({"format": "krylab-marker", "version": 1, "exercise": "02-cg",
      "verdicts": [{"id": "1", "replaces": [], "marker": "A", "work": "a", "question": 1,
                    "basis": "ae34c0a8c9ff498c", "ticks": [1], "comment": ""}]})")}});
  CHECK(book.scores() == "a=21.5 b=10");
}

TEST_CASE("a typed mark is listed when full marks change") {
  MarkedClass book;
  book.file("out/02-cg/adjustments.csv", "student,written,override\na,7,\nb,,25\n");
  book.run();
  book.run({.course = book.file("course.toml", "[exercise.cg]\nwritten_points = 16")});
  for (const std::string student : {"a", "b"})
    CHECK(contains(book.notices, student + ": Full marks have changed"));
  book.run({.marking = {.confirms = true}});
  CHECK_FALSE(contains(book.notices, "Full marks"));
}

TEST_CASE("a file that is no marker's or is for another exercise changes nothing") {
  MarkedClass book;
  const fs::path good = book.saved({book.verdict("A", 1, {0})});
  const auto complaint = [&](const fs::path& file) {
    return refusal([&] { book.run({.marker_files = {good, file}}); });
  };
  CHECK(contains(complaint(book.saved({}, "05-gcr")), "has marks for 05-gcr, not for 02-cg"));
  CHECK(contains(complaint(book.file("cut.json", read_file(good).substr(0, 90))), "save it again"));
  CHECK(contains(
      complaint(book.file("new.json", edited(read_file(good), "\"version\": 1", "\"version\": 2"))),
      "newer krylab"));
  book.run();
  CHECK(book.scores() == "a=20 b=10");
  book.set_rubric("- 0 marks: Nothing.\n");
  CHECK(contains(refusal([&] { book.run(); }), "answers.md, question 1: a rubric has"));
}

TEST_CASE("the first marks give a class its own copy of the rubrics") {
  QuickGradebook book;
  book.grade(MarkedClass::download());
  CHECK_FALSE(fs::exists(book / "out/02-cg/written"));
  const std::string file =
      R"({"format": "krylab-marker", "version": 1, "exercise": "02-cg", "verdicts": [{"id": "x", "replaces": [],
      "marker": "A/..", "work": "z", "question": 1, "basis": "", "ticks": [0], "comment": ""}]})";
  book.run({.marker_files = {book.file("in/a.json", "\xEF\xBB\xBF" + file).parent_path()}});
  CHECK(book.output("02-cg/written/answers.md") ==
        read_text(cg_exercise().reference / answers_file));
  CHECK(contains(book.notices, "work that is not in this class: z."));
  CHECK(contains(book.notices, "earn no points until"));
}
