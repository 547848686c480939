#include "common/files.hpp"
#include "grader/course/answer_figures.hpp"
#include "instructor/sheets/terms.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// A course with terms of its own, whose first sheet a test may add to.
struct PostedCourse : CourseCopy {
  PostedCourse() {
    write_file(root() / "course.toml", R"(format = 1
title = "Löser <b> & $x$"
late = { percent_per_day = 20, most_percent = 50 }
[exercise.01-stationary]
deadline = 2026-11-02 23:59:00
points = { sor = 7 }
written_points = 4
)");
  }

  void add_to_sheet(const std::string& markdown) const {
    write_file(sheet, read_text(sheet) + "\n" + markdown + "\n");
  }

  Output post(int status, Strings flags) const {
    flags.insert(flags.begin(), {"sheets", "--out", site});
    return require_status(status, krylab(flags));
  }

  fs::path sheet = root() / "exercises/01-stationary/README.md";
  fs::path site = outside("my site #1, 100%");
};

const Strings first_page{"--no-pdf", "--through", "1"};

}  // namespace

TEST_CASE("deadlines and late rules are put into words") {
  CHECK(date_in_words(parse_timestamp("2026-11-02")) == "Monday 2 November 2026, 23:59");
  CHECK(date_in_words(parse_timestamp("2027-02-28 09:05:30-03:30")) ==
        "Sunday 28 February 2027, 09:05:30 UTC−03:30");
  CHECK(late_rule_in_words({}) == "No points are taken off.");
  CHECK(late_rule_in_words({100, 30}) == "It costs 30 % of the points earned.");
  CHECK(late_rule_in_words({2.5, 100, 15}) ==
        "Each day begun costs 2.5 % of the points earned. A delay of up to 15 minutes is free.");
}

TEST_CASE_FIXTURE(PostedCourse,
                  "a sheet's page has the course's terms and keeps its author's text as text") {
  add_to_sheet(
      "<script>alert(1)</script> <!-- the answer\nis 42 --> [web](https://example.org/?a&b) "
      "[bad](javascript:alert(2)) [next](../02-cg/README.md) "
      "[guide](../../docs/library.md#the-solver-contract)");
  CHECK_FALSE(contains(post(0, first_page).out, "No deadline"));
  const std::string page = read_file(site / "01-stationary.html");
  for (const char* part :
       {"Löser &lt;b&gt; &amp; $x$", "26: 22 for the code and 4 for the written answers",
        "Monday 2 November 2026, 23:59", "20 % of the points earned, up to 50 % in all.",
        "<code>sor</code></td><td>7</td>", "&lt;script&gt;alert(1)",
        R"(<a href="https://example.org/?a&amp;b">web</a> <a>bad</a> <a>next</a>)",
        R"(<a href="library.html#the-solver-contract">)"}) {
    CHECK(contains(page, part));
  }
  CHECK_FALSE(contains(page, "is 42"));
  CHECK_FALSE(contains(page, ".pdf"));
}

TEST_CASE_FIXTURE(PostedCourse,
                  "a picture that is missing or outside the sheet's folder is named") {
  write_file(root() / "reference/answer.svg", "<svg>secret</svg>");
  add_to_sheet(
      "![](figures/lost.png) ![](../../reference/answer.svg) ![](answers.md) "
      "![](https://example.org/a.png)");
  const std::string said = post(2, first_page).err;
  CHECK(contains(said, "figures/lost.png, but there is no such file"));
  CHECK(contains(said, "answer.svg, but that lies outside its folder"));
  CHECK(contains(said, "answers.md, but that is no SVG"));
  CHECK(contains(said, "a.png, but the pages must work offline"));
}

TEST_CASE_FIXTURE(PostedCourse, "an empty sheet is not fit to post") {
  write_file(root() / "course.toml", "format = 1\n");
  write_file(sheet, "\n");
  CHECK(contains(post(2, first_page).err, "README.md is missing or empty"));
}

TEST_CASE_FIXTURE(PostedCourse, "posting again takes sheets back and touches no other file") {
  write_file(site / "index.html", "my page");
  CHECK(contains(post(2, first_page).err, "index.html would be lost, and krylab did not write it"));
  fs::rename(site / "index.html", site / "slides.html");
  write_file(site / "02-cg.pdf", "my slides");
  CHECK(contains(post(0, {"--no-pdf", "--through", "2"}).out, "No deadline is set for 2."));
  const std::string page = read_file(site / "02-cg.html");
  write_file(site / "02-cg.html", page + "My remark.");
  CHECK(contains(post(2, first_page).err, "02-cg.html would be lost, and it has been changed"));
  CHECK(contains(read_file(site / "index.html"), "02-cg"));
  write_file(site / "02-cg.html", page);
  post(0, first_page);
  CHECK_FALSE(fs::exists(site / "02-cg.html"));
  CHECK_FALSE(contains(read_file(site / "index.html"), "02-cg"));
  CHECK(read_file(site / "02-cg.pdf") == "my slides");
  CHECK(read_file(site / "slides.html") == "my page");
}

TEST_CASE("without a browser the sheets say how to get one") {
  const ScratchFolder folder;
  const Output output = run_program(
      {"env", "PATH=/nowhere", paths().program, "sheets", "--out", "site"}, folder.path());
  CHECK(output.status == 3);
  CHECK(contains(output.err, "apt-get install chromium"));
}

TEST_CASE("each sheet has two figures and a derivation and a question to think about first") {
  for (const Exercise& exercise : all_exercises(paths())) {
    INFO(exercise.id);
    const std::string sheet = read_text(exercise.folder / "README.md");
    const std::size_t experiment = sheet.find("## The experiment"),
                      questions = sheet.find("## Questions");
    CHECK(contains(sheet.substr(0, experiment), "(figures/idea.svg)"));
    CHECK(contains(sheet.substr(0, experiment), "> **To derive.**"));
    CHECK(figures_named_in(sheet.substr(experiment, questions - experiment)).size() == 1);
    CHECK(std::min(sheet.find("**Which bug?**", questions),
                   sheet.find("**Predict, then measure.**", questions)) != std::string::npos);
  }
}

TEST_CASE("every page typesets its formulas and fits a phone and loads nothing from elsewhere" *
          slow()) {
  if (!Browser::is_installed()) return;
  const ScratchFolder site;
  require_status(0, run_krylab({"sheets", "--no-pdf", "--out", site.path()}));
  Browser browser;
  for (const fs::path& page : files_under(site.path())) {
    if (page.extension() != ".html") continue;
    INFO(page.string());
    browser.open(site / page, 360);
    CHECK(browser.value_of(
              "[...document.querySelectorAll('.tex:not(:has(.katex))')].map(e => e.textContent)") ==
          "");
    CHECK(browser.value_of("[...document.images].every(picture => picture.naturalWidth > 0)") ==
          "true");
    CHECK(
        browser.value_of(
            "document.querySelectorAll('h1').length + ' ' + !!document.querySelector('h2[id]')") ==
        "1 true");
    CHECK(browser.value_of("document.fonts.ready.then(() => document.documentElement.scrollWidth "
                           "<= innerWidth)") == "true");
  }
  REQUIRE_FALSE(browser.requests().empty());
  for (const std::string& address : browser.requests())
    CHECK(address.starts_with("file://" + site.path().string()));
}

TEST_CASE_FIXTURE(PostedCourse,
                  "a PDF has the terms and the formulas and a wrong formula is named" * slow()) {
  if (!Browser::is_installed()) return;
  if (!find_program("pdftotext")) return report_skipped("poppler-utils is not installed");
  post(0, {"--through", "1"});
  const std::string words =
      require_status(0, run_program({"pdftotext", site / "01-stationary.pdf", "-"})).out;
  for (const char* part :
       {"Löser <b> & $x$", "Monday 2 November 2026", "∇", "(4)", "Three sweeps on two equations"})
    CHECK(contains(words, part));
  CHECK_FALSE(contains(words, "\\"));

  // A table that is too wide shrinks alone, so the first words stay where they are.
  const auto places_of_words = [this] {
    const std::string page =
        run_program({"pdftotext", "-bbox", "-l", "1", site / "01-stationary.pdf", "-"}).out;
    return page.substr(page.find("<page"), 1000);
  };
  const std::string before = places_of_words();
  add_to_sheet(text("| a | ", std::string(120, 'w'), " |\n|---|---|\n| 1 | 2 |"));
  add_to_sheet(R"(So $\frac{1}{\omgea}$ is "wrong".)");
  CHECK(contains(
      post(2, {"--through", "1"}).err,
      R"(01-stationary/README.md: KaTeX cannot typeset $\frac{1}{\omgea}$: Undefined control sequence)"));
  CHECK((places_of_words() == before));
  post(0, first_page);
  CHECK_FALSE(fs::exists(site / "01-stationary.pdf"));
}

TEST_CASE_FIXTURE(PostedCourse, "an author's macros and numbered rows are typeset" * slow()) {
  if (!Browser::is_installed()) return;
  add_to_sheet(R"($\newcommand{\nn}[1]{\lVert #1\rVert}$ So $\nn{x} = 1$, and

\begin{align} a &= b + c \\ d &= e + f + g + h + i + j + k + l + m + n + o + p + q \end{align})");
  post(0, first_page);
  Browser browser;
  browser.open(site / "01-stationary.html", 360);
  CHECK(browser.value_of("document.querySelectorAll('.fault').length") == "0");
  CHECK(browser.value_of(
            "[document.querySelector('.tag')].map(tag => tag.getBoundingClientRect().left >= "
            "tag.previousSibling.getBoundingClientRect().right)") == "true");
}

TEST_CASE_FIXTURE(PostedCourse, "a handout has each picture that its sheets show" * slow()) {
  write_file(sheet.parent_path() / "photos/my board.JPG", "\xFF\xD8\xFF synthetic");
  add_to_sheet("![](./photos/my%20board.JPG)");
  require_status(0, krylab({"handout", "--through", "1", "--out", site}));
  CHECK(fs::exists(site / "exercises/01-stationary/photos/my board.JPG"));
}

TEST_CASE(
    "a sheet's figures are redrawn from its program and its known mistake and its experiment" *
    slow()) {
  const CourseCopy course;
  const fs::path folder = course.root() / "exercises/02-cg/figures";
  fs::remove_all(folder);
  write_file(folder / "own.svg", "drawn by hand");
  const fs::path sheet = folder / "../README.md";
  write_file(sheet, edited(read_text(sheet), "(figures/error.svg)",
                           "(./figures/error.svg) ![](figures/own.svg)"));
  CHECK(contains(require_status(0, course.krylab({"redraw", "cg"})).out, "No program draws"));
  CHECK(files_under(folder) ==
        std::vector<fs::path>{"bug.svg", "error.svg", "idea.svg", "own.svg"});
  CHECK(contains(read_file(folder / "bug.svg"), "with the bug"));
  CHECK_FALSE(contains(read_file(folder / "bug.svg"), "steepest"));
  // Another gnuplot writes other bytes, and signs them.
  for (const char* name : {"bug.svg", "error.svg", "idea.svg"}) {
    const std::string drawn = read_file(folder / name),
                      kept = read_file(paths().root / "exercises/02-cg/figures" / name);
    const std::size_t signature = drawn.find("</desc>");
    if (drawn.substr(0, signature) == kept.substr(0, signature))
      CHECK_MESSAGE((drawn == kept), name, " is outdated: run krylab redraw");
  }
}
