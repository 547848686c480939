#include <regex>

#include "common/files.hpp"
#include "common/output/lines.hpp"
#include "plots/report/experiment_page.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("an experiment leaves a page and a second problem leaves the first alone" * slow()) {
  const ScratchFolder folder;
  const auto run_on = [&folder](const std::string& problem) {
    return require_status(0, run_krylab({"run", "cg", "--problem", problem}, folder.path())).out;
  };
  CHECK(contains(run_on("poisson:6x6"), "All on one page: out/02-cg/index.html"));
  const std::string first = read_file(folder / "out/02-cg/error.csv");
  CHECK(contains(run_on("disc:9"), "out/02-cg/problem-disc-9/error.png"));
  CHECK(read_file(folder / "out/02-cg/error.csv") == first);
  CHECK(contains(run_on("poisson:6x6"), "All on one page: out/02-cg/index.html"));
  const std::string page = read_file(folder / "out/02-cg/problem-disc-9/index.html");
  for (const char* part : {"<img src=\"error.svg\"", "<h2>To a relative residual of 1e-8</h2>",
                           "disc:9            steepest-descent"})
    CHECK(contains(page, part));
}

TEST_CASE("an experiment's page replaces nobody else's and shows what was printed as text") {
  const ScratchFolder folder;
  write_file(folder / "index.html", "my page");
  const fs::path place =
      write_experiment_page({.title = "T", .printed = "\nA <b>\n  1 < 2\n"}, folder.path());
  CHECK(read_file(folder / "index.html") == "my page");
  CHECK(contains(read_file(place / "index.html"), "<h2>A &lt;b&gt;</h2>\n<pre>  1 &lt; 2\n</pre>"));
}

TEST_CASE("the list of exercises fits a small terminal and keeps each title whole") {
  const CourseCopy course;
  const fs::path file = course.root() / "exercises/02-cg/exercise.toml";
  std::string keys = read_text(file);
  write_file(file, keys.insert(keys.find("Conjugate"),
                               "Über eine Methode, die sehr lange Überschriften braucht: "));
  const std::string list = require_status(0, course.krylab({"list"})).out;
  for (const std::string& line : split(list.substr(0, list.find("Next:")), '\n'))
    CHECK(letters_in(line) <= 80);
  // Where the title breaks depends on the width of the other columns.
  const std::size_t first = list.find("Über");
  const std::string cell = list.substr(first, list.find("03-cg-ssor") - first);
  const std::string title = std::regex_replace(cell, std::regex(" {2,}[^\n]*\n +|\n +"), " ");
  CHECK(contains(title,
                 "Über eine Methode, die sehr lange Überschriften braucht: Conjugate gradients"));
}
