#include "tests/support/browser.hpp"
#include "tests/support/quick_gradebook.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

const std::string drawing =
    R"(<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30" onload="top.broken = 1"><script>top.broken = 1</script></svg>)";

std::string answers_with(const std::string& first) {
  return "## 1\n" + first + "\n## 2\nTwo.\n## 3\nThree.\n## 4\nFour.\n";
}

std::string shown(Browser& browser, const std::string& id) {
  return browser.value_of("document.getElementById('" + id + "').innerText");
}

void sign_in(Browser& browser, const std::string& marker) {
  browser.value_of("document.getElementById('name').select()");
  browser.type(marker);
  browser.press({"Enter"});
}

}  // namespace

TEST_CASE("two markers mark from the keyboard and a dispute is settled on the page" * slow()) {
  if (!Browser::is_installed()) return;
  QuickGradebook book;
  book.ask_four_questions();
  book.grade({{"a/cg.cpp", "20"},
              {"a/answers.md", answers_with("It knows $\\kappa$. ![](plot.svg)")},
              {"a/plot.svg", drawing},
              {"b/cg.cpp", "10"},
              {"b/answers.md", answers_with("No idea.")}},
             "", {.course = book.file("course.toml", "[exercise.cg]\nwritten_points = 4")});
  const fs::path page = book / "out/02-cg/answers.html";
  Browser browser;
  browser.open(page);
  sign_in(browser, "marker one");
  CHECK(contains(shown(browser, "question"), "CG beats the bound"));
  CHECK(browser.value_of("document.querySelectorAll('#answer .katex').length") == "1");
  CHECK(browser.value_of("document.querySelector('#answer img').decode().then(() => "
                         "document.querySelector('#answer img').naturalWidth)") == "40");

  browser.press({"1", "2", "2", "a", "z", "c"});
  browser.type("Say 2 things, <b>a</b> and s.");
  browser.open(page);
  CHECK(shown(browser, "state") == "1 / 2");
  CHECK(browser.value_of("document.getElementById('comment').value") ==
        "Say 2 things, <b>a</b> and s.");
  browser.press({"Enter", "0", "Enter"});
  CHECK(contains(shown(browser, "answer"), "Two."));
  for (int answer = 0; answer < 6; ++answer) browser.press({"a", "Enter"});
  CHECK(contains(shown(browser, "warning"), "Everything in your part is marked"));
  browser.press({"s"});
  browser.take_download(book / "one.json");

  browser.value_of("document.getElementById('rename').click()");
  sign_in(browser, "marker two");
  browser.press({"1", "s"});  // on b's last answer, to which the other gave 2
  browser.take_download(book / "two.json");
  book.run({.marker_files = {book / "one.json", book / "two.json"}});
  CHECK(book.scores() == "a=23.5 b=");
  CHECK(contains(book.notices,
                 "b: The markers disagree on question 4: marker one gives 2, marker two gives 1."));
  CHECK(contains(book.output("02-cg/students/a/feedback.html"), "Say 2 things, &lt;b&gt;a"));

  browser.open(page);
  browser.press({"0", "z"});
  CHECK(shown(browser, "state") == "disputed");
  browser.press({"a", "p", "p", "p", "c"});
  browser.type("Only a remark.");  // on an answer that the other has marked
  browser.press({"Escape", "s"});
  browser.take_download(book / "two-again.json");
  book.run({.marker_files = {book / "two-again.json", book / "two.json"}});
  CHECK(book.scores() == "a=23.5 b=13");
  CHECK(contains(book.output("02-cg/students/b/feedback.html"), "Only a remark."));
  CHECK(contains(read_file(book / "two-again.json"), R"("ticks":null,"comment":"Only a remark.")"));
  CHECK(browser.requests().empty());
}

TEST_CASE("an answer can do nothing to the marking page and the pages fit a phone" * slow()) {
  if (!Browser::is_installed()) return;
  const std::string answer =
      R"md(</script><script>broken = 1</script><!-- <img src=x onerror="broken = 1">
[link](javascript:broken=1) ![far](far/a.gif) <iframe src=index.css></iframe> ![](plot.svg)

$\href{javascript:broken=1}{x}$ $\includegraphics{x.gif}$ $\htmlStyle{position:fixed}{x}$ $\rule{900em}{900em}$
$\edef\a{xx}\edef\a{\a\a}\def\b{\b\b}\b$ $$\begin{alignat}{999999999} x \end{alignat}$$ $\kern-90em\raisebox{9em}{over}$ $\frac{$)md";
  QuickGradebook book;
  const std::string name =
      "<img src=y onerror=broken=1> with a long name that does not fit on a phone";
  book.grade({{name + "/cg.cpp", "20"},
              {name + "/answers.md", answers_with(answer)},
              {name + "/plot.svg", drawing},
              {"b/cg.cpp", "1"}});
  Browser browser;
  constexpr int phone = 360;
  browser.open(book / "out/02-cg/answers.html", phone);
  sign_in(browser, "marker");
  CHECK(contains(shown(browser, "answer"), "</script><script>broken = 1</script>"));
  CHECK(contains(shown(browser, "model"), "bound"));
  CHECK(browser.value_of("document.querySelectorAll('#answer :is(a, script, iframe, "
                         "img:not([src^=data]))').length") == "0");
  browser.press({"t"});
  CHECK(contains(shown(browser, "answer"), "## 4"));
  CHECK(browser.value_of("window.broken") == "undefined");
  CHECK(browser.requests().empty());

  const std::string fits =
      "[document.documentElement, ...document.querySelectorAll('table')].every(box => "
      "box.scrollWidth <= box.clientWidth)";
  CHECK(browser.value_of(fits) == "true");
  browser.open(book / "out/index.html", phone);
  CHECK(browser.value_of(fits) == "true");
}
