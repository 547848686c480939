#include "common/random.hpp"
#include "tests/support/quick_gradebook.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::string own_words(std::uint64_t seed) {
  const Strings words = split(
      "the bound knows both ends of spectrum and ignores how eigenvalues cluster so error falls "
      "while residual may rise",
      ' ');
  Random random(seed);
  std::string answers = "## 1\n";
  for (int k = 0; k < 40; ++k)
    answers += words[static_cast<std::size_t>(random.uniform(0, 18.9))] + ' ';
  return answers +
         "\n## 4\nAt most three steps, since a polynomial of degree three vanishes on the "
         "spectrum.\n";
}

std::string without_comments(const std::string& source) {
  std::string bare;
  for (const std::string& line : split(source, '\n'))
    bare += line.substr(0, line.find("//")) + '\n';
  return bare;
}

/// The solution's code after a helper that nobody else would write.
std::string unusual_code(const std::string& sum, const std::string& index) {
  return text("double total(const Vector& u, const Vector& v) {\n  long double ", sum,
              " = 0;\n  int ", index, " = u.size() - 1;\n  do {\n    if (u[", index, "] != 0 && v[",
              index, "] != 0) ", sum, " = ", sum, " + v[", index, "] * u[", index,
              "];\n  } while (--", index, " >= 0);\n  return ", sum, " > 1e300 ? 1e300 : ", sum,
              ";\n}\n", without_comments(cg_solution()));
}

/// Twelve who have all written the sheet's algorithm as it stands.
Files honest_class() {
  Files files;
  for (int k = 10; k < 22; ++k) {
    files[text(k, "/cg.cpp")] = k < 20 ? without_comments(cg_solution()) : cg_skeleton();
    files[text(k, "/answers.md")] = own_words(k);
  }
  return files;
}

std::string pairs_in(const Files& files, const std::string& roster = "") {
  QuickGradebook book;
  book.grade(files, roster);
  const std::string page = book.output("index.html");
  Strings pairs;
  for (std::size_t at = 0; (at = page.find("#pair-", at + 1)) != std::string::npos;) {
    const std::size_t start = page.find('>', at) + 1;
    pairs.push_back(edited(page.substr(start, page.find("</li>", at) - start), "</a>", ""));
  }
  CHECK(static_cast<bool>(contains(book.output("02-cg/similar.html"), "<mark>")) == !pairs.empty());
  return join(pairs, "; ");
}

}  // namespace

TEST_CASE("right answers that look alike are not listed") {
  Files files = honest_class();
  CHECK(pairs_in(files).empty());
  for (int k = 10; k < 20; ++k)
    files[text(k, "/cg.cpp")] = unusual_code("sum", "i");  // as a tutor has shown it
  CHECK(pairs_in(files).empty());
}

TEST_CASE("a copy is listed whatever it has renamed unless it is a teammate's") {
  Files files = honest_class();
  files["15/answers.md"] = files["12/answers.md"];
  files["15/cg.cpp"] =
      edited(edited(files["12/cg.cpp"], "double beta", "double b2"), "beta * p", "b2 * p");
  CHECK(pairs_in(files) == "12 and 15: the written answers (100 %)");
  CHECK(pairs_in(files, "student,team\n12,Red\n15,Red\n").empty());

  files["19/answers.md"] = files["12/answers.md"];
  files["20/answers.md"] = read_text(cg_exercise().reference / answers_file);
  CHECK(pairs_in(files) ==
        "12 and 15: the written answers (100 %). Also alike: 19; "
        "20 and the course&#39;s own solution: the written answers (100 %)");

  files = honest_class();
  files["11/cg.cpp"] = unusual_code("sum", "i");
  files["17/cg.cpp"] = unusual_code("accumulator", "row");
  CHECK(pairs_in(files) == "11 and 17: the code&#39;s structure (100 %)");
}
