#include <algorithm>

#include "common/files.hpp"
#include "common/random.hpp"
#include "common/text.hpp"
#include "grader/course/variants.hpp"
#include "grader/findings/probed_source.hpp"
#include "grader/syntax/step_comments.hpp"
#include "grader/syntax/tree.hpp"
#include "instructor/authoring/mutants.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::ptrdiff_t lines_in(const std::string& code) {
  return std::count(code.begin(), code.end(), '\n');
}

/// The source of each part of that kind, with | between.
std::string parts_of(const std::string& source, syntax::Tree::Kind kind) {
  const syntax::File file(source);
  Strings found;
  for_each_part(file.tree, [&](const syntax::Tree& tree) {
    if (tree.kind == kind) found.push_back(file.text_of(tree));
  });
  return join(found, "|");
}

}  // namespace

TEST_CASE("declarations and comparisons and casts are told apart without types") {
  using Kind = syntax::Tree::Kind;
  const std::string code = R"(
    struct S { S() : a{1}, b(2) { c = 3; } int a, b, c; };
    void f(int i, int n) {
      std::vector<std::pair<int, double>> list(n);
      const auto [j, value] = list[0];
      if (i < n && n > (int)value) list[i].second = -(double)i * 2e-3;  // x = 1;
      for (auto& entry : list) entry.first += static_cast<int>(value);
    })";
  CHECK(parts_of(code, Kind::variable) == "i|n|list(n)|[j, value] = list[0]|entry");
  CHECK(parts_of(code, Kind::condition) == "i < n && n > (int)value");
  CHECK(parts_of(code, Kind::assignment) ==
        "c = 3|list[i].second = -(double)i * 2e-3|entry.first += static_cast<int>(value)");
  CHECK(parts_of(code, Kind::unread).empty());
}

TEST_CASE("a statement that cannot be read leaves its neighbours readable") {
  const std::string code =
      "void f() { a = 1; FOR(i, n) { b = 2; } double* p = new double[3]; c = 3; }";
  CHECK(parts_of(code, syntax::Tree::Kind::assignment) == "a = 1|c = 3");
}

TEST_CASE("probes keep every line in place, whatever the text") {
  constexpr std::ptrdiff_t added_lines = 2;
  const std::string solution = read_variants(find_exercise(paths(), "gcr")).solution;
  const std::string noise = "(){}[]<>;,?:\"'\\#/*=&.\n";
  Random random(12);
  for (int trial = 0; trial < 60; ++trial) {
    std::string code =
        solution.substr(0, solution.size() - (trial % 3 == 0 ? random.next() % 2000 : 0));
    for (int change = 0; change < trial % 6; ++change) {
      code[random.next() % code.size()] = noise[random.next() % noise.size()];
    }
    INFO(code);
    CHECK(lines_in(findings::with_probes(code).code) == lines_in(code) + added_lines);
  }
}

TEST_CASE("deep nesting does not overflow the stack") {
  for (const std::string piece :
       {"(", "{", "-", "a+", "if(a)", "a?a:", "[]{", "a.", "namespace{"}) {
    std::string code = piece == "namespace{" ? "" : "void f() { x = 1; ";
    for (int k = 0; k < 2000; ++k) code += piece;
    for (int k = 0; k < 2000; ++k) code += piece.ends_with('{') ? "}" : piece == "(" ? ")" : "";
    CHECK(contains(findings::with_probes(code + "a; }").code, piece));
  }
}

TEST_CASE("step comments belong to their line or the next and can be taken out") {
  const std::string code =
      "x += p;  // step 4\n"
      "// equation 12: ∝w\n"
      "z = r;\n"
      "y = 0;  // step by step\n"
      "t = 1;  // section \"One side\"\n";
  const auto comments = syntax::step_comments(code);
  REQUIRE(comments.size() == 3);
  CHECK(comments.at(1).step == "step 4");
  CHECK(comments.at(3).step == "equation 12");
  CHECK(comments.at(3).symbol == "∝w");
  CHECK(comments.at(5).step == "section \"One side\"");
  CHECK(syntax::without_step_comments(code) ==
        "x += p;\n\nz = r;\ny = 0;  // step by step\nt = 1;\n");
}

TEST_CASE("a mutant has one change of each kind and keeps its lines") {
  const std::string code =
      "void f(Vector& x, const Vector& p) {\n"
      "  double a = 2;\n"
      "  for (std::size_t i = 0; i < x.size(); ++i)\n"
      "    x[i] +=\n"
      "        -a * p[i];\n"
      "}\n";
  Strings changes;
  for (const Mutant& mutant : mutants_of(code)) {
    CHECK(lines_in(mutant.source) == lines_in(code));
    CHECK(mutant.source != code);
    changes.push_back(text(mutant.line, ' ', mutant.change.substr(0, mutant.change.find("  "))));
  }
  for (const char* change : {"2 static a", "2 float a", "2 2 → 3", "3 < → <=", "4 += → -=",
                             "4 drop x[i]", "5 - → nothing", "5 p → x", "5 abs(p[i])"}) {
    CHECK(contains(join(changes, "\n"), change));
  }
}
