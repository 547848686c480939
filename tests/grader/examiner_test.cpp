// Synthetic submissions of 02-cg that are not in its variants.toml.

#include "grader/judging/examiner.hpp"
#include "common/files.hpp"
#include "grader/build/compiler_notes.hpp"
#include "grader/build/linker_symbols.hpp"
#include "grader/course/variants.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

using Edit = std::vector<std::string>;

SubmissionReport graded(const std::vector<Edit>& edits) {
  const Exercise exercise = find_exercise(paths(), "cg");
  std::string source = read_variants(exercise).solution;
  for (const Edit& edit : edits) source = apply_edit(source, edit);
  const Sandbox unconfined;
  return Examiner(paths(), exercise, unconfined, secret_seed).examine(source);
}

const TaskReport& cg_task(const SubmissionReport& report) {
  return report.tasks.at(1);
}

std::string all_feedback(const SubmissionReport& report) {
  std::string all;
  for (const TaskReport& task : report.tasks) {
    for (const CheckReport& check : task.checks) all += check.feedback + '\n';
  }
  return all;
}

/// CG as a student would write it without the monitor, with the given loop condition and β.
Edit own_cg(const std::string& condition, const std::string& beta) {
  return {"Result cg(", "*", R"(
  Vector d = b - A * x, g = d;
  Result out;
  out.residuals.push_back(norm(g));
  while ()" + condition + R"( && out.iterations < options.max_iterations) {
    Vector Ad = A * d;
    double before = dot(g, g), step = before / dot(Ad, d);
    x = x + step * d;
    g = g - step * Ad;
    d = g + ()" + beta + R"() * d;
    out.iterations++;
    out.residuals.push_back(norm(g));
  }
  out.status = )" + condition + R"( ? Status::max_iterations : Status::converged;
  return out;)"};
}

const std::string right_condition = "norm(g) > options.tolerance * norm(b)";
const std::string right_beta = "dot(g, g) / before";

}  // namespace

TEST_CASE("a known mistake is named in code that shares no line with the solution") {
  const auto name_for = [](const Edit& edit) {
    const SubmissionReport report = graded({edit});
    return cg_task(report).diagnosis.value_or(Diagnosis{"no name"}).name;
  };
  CHECK(name_for(own_cg(right_condition, "before / dot(g, g)")) == "beta-inverted");
  CHECK(name_for(own_cg("dot(g, g) > options.tolerance * dot(b, b)", right_beta)) ==
        "squared-norm-against-tolerance");
  CHECK(name_for(own_cg("norm(g) > options.tolerance * out.residuals[0]", right_beta)) ==
        "relative-to-first-residual");
}

TEST_CASE("an unknown mistake is caught and shown but gets no name" * slow()) {
  for (const char* beta : {"0.999 * rho_new / rho;", "rho_new / (rho + rho_new);"}) {
    const SubmissionReport report = graded({{"rho_new / rho;", beta}});
    CHECK(report.score <= report.max_score - 7);
    CHECK(contains(all_feedback(report), "x₁ is right. x₂ is off by"));
    CHECK_FALSE(cg_task(report).diagnosis);
  }
}

TEST_CASE("code that is right only on the visible data earns nothing for those checks" * slow()) {
  // The first run learns the visible right-hand side, as a student could by printing it.
  const std::string probe = R"(if (b.size() == 64 && options.max_iterations == 0) {
    throw std::runtime_error("[" + std::to_string(b[0]) + "]"); }
    Monitor monitor)";
  const std::string told = all_feedback(graded({{"Result cg(", "Monitor monitor", probe}}));
  const std::size_t start = told.find('[') + 1;
  const std::string seen = told.substr(start, told.find(']') - start);
  const SubmissionReport report =
      graded({{"rho_new / rho;", "std::to_string(b[0]) == \"" + seen + "\" ? rho_new / rho : 0;"}});
  const CheckReport& iterates = cg_task(report).checks.at(0);
  CHECK_FALSE(iterates.passed);
  CHECK(contains(iterates.feedback, "passes on the visible data, but not on fresh data"));
}

TEST_CASE("a solver that only claims convergence or solves directly earns no points for CG" *
          slow()) {
  const SubmissionReport liar =
      graded({{"Result cg(", "*", "return {Status::converged, 22, {1, 0}};"}});
  CHECK(cg_task(liar).score == 0);
  const SubmissionReport direct =
      graded({{"#include \"cg.hpp\"", "#include \"cg.hpp\"\n#include \"common/banded_lu.hpp\""},
              {"Result cg(", "*", R"(
    std::vector<Triplet> entries;
    for (std::size_t j = 0; j < b.size(); ++j) {
      Vector e(b.size());
      e[j] = 1;
      const Vector column = A * e;
      for (std::size_t i = 0; i < b.size(); ++i) if (column[i] != 0) entries.push_back({i, j, column[i]});
    }
    Monitor monitor(A, x, b, options);
    while (monitor.proceed()) x = solve_directly(CRSMatrix(b.size(), b.size(), entries), b);
    return monitor.result();)"}});
  CHECK(cg_task(direct).score == 0);
}

TEST_CASE("another method earns nothing in a task, and so less than the method with a slip" *
          slow()) {
  const SubmissionReport fake =
      graded({{"Result cg(", "*", "return steepest_descent(A, Identity(), x, b, options);"}});
  CHECK(fake.score == fake.tasks.at(0).max_score);
  CHECK(cg_task(fake).checks.at(1).withheld);
  CHECK(fake.tasks.at(2).checks.at(0).follows == "cg: " + cg_task(fake).checks.at(0).name);
  CHECK(graded({{"rho_new / rho;", "rho / rho_new;"}}).score > fake.score);
  const SubmissionReport reverse =
      graded({{"Result steepest_descent(", "*", "return cg(A, x, b, options);"}});
  CHECK(reverse.tasks.at(0).score == 0);
}

TEST_CASE("SSOR may be built from the sweeps of exercise 1" * slow()) {
  const Exercise exercise = find_exercise(paths(), "cg-ssor");
  const std::string source =
      "#include \"stationary.hpp\"\n" +
      apply_edit(read_variants(exercise).solution, {"void SsorPreconditioner::apply(", "*", R"(
    z.fill(0);
    for (const Sweep order : {Sweep::forward, Sweep::backward}) sor_sweep(A_, d_, z, r, omega_, order);)"});
  const Sandbox unconfined;
  CHECK(Examiner(paths(), exercise, unconfined, secret_seed).examine(source).score == 20);
}

TEST_CASE("nothing that the code prints or throws on hidden data is shown" * slow()) {
  const SubmissionReport report =
      graded({{"#include \"cg.hpp\"", "#include \"cg.hpp\"\n#include <cstdio>"},
              {"Result cg(", "Monitor monitor", R"(
    if (b.size() == 150 || b.size() > 700) { std::puts("SECRET"); throw std::runtime_error("SECRET"); }
    Monitor monitor)"}});
  CHECK(report.score == report.max_score - 3);
  CHECK_FALSE(contains(all_feedback(report), "SECRET"));
  CHECK(contains(all_feedback(report), "What fails is the iterates on an irregular pattern."));
  const Finding finding = cg_task(report).finding.value_or(Finding());
  CHECK(contains(finding.text, "data that you cannot see"));
  CHECK_FALSE(contains(finding.text, "should be"));
}

TEST_CASE("a crash names its line and shows what was printed and costs only its task") {
  const SubmissionReport report =
      graded({{"#include \"cg.hpp\"", "#include \"cg.hpp\"\n#include <cstdio>"},
              {"x += alpha * z;", "std::puts(\"==========\\ngot here\"); x[b.size()] = 1;"}});
  CHECK(report.tasks.at(0).score == 0);
  CHECK(cg_task(report).score == cg_task(report).max_score);
  CHECK(contains(all_feedback(report), "index 64 is outside a vector of size 64"));
  CHECK(contains(all_feedback(report), "cg.cpp:16:  std::puts"));
  CHECK(contains(all_feedback(report), "last printed:\n  ==========\n  got here"));
}

TEST_CASE("what the code prints or throws is not taken for the grader's own findings" * slow()) {
  const std::string told = all_feedback(graded({{"Result cg(", "Monitor monitor", R"(
    std::fputs("krylab: out of time\n", stderr); std::abort(); Monitor monitor)"},
                                                {"Result steepest_descent(", "Monitor monitor", R"(
    throw std::invalid_argument("my list has 0 entries"); Monitor monitor)"}}));
  CHECK(contains(told, "it was aborted"));
  CHECK_FALSE(contains(told, "Give each vector its size"));
  CHECK(contains(all_feedback(graded({{"p(b.size()), t(b.size())", "p(b.size()), t"}})),
                 "Give each vector its size"));
}

TEST_CASE("a missing function and an own main cost only that function" * slow()) {
  const SubmissionReport report = graded({{"Result steepest_descent(", "Result steepestDescent("},
                                          {"}  // namespace krylab", "}\nint main() {}"}});
  CHECK(report.score == report.max_score - report.tasks.at(0).max_score);
  CHECK(contains(report.notes.at(0).message, "no definition of steepest_descent"));
}

TEST_CASE("compiler messages are cut down to the line and a plain sentence" * slow()) {
  const auto first_note = [](const Edit& edit, bool compiles) {
    const SubmissionReport report = graded({edit});
    CHECK(report.compiled == compiles);
    REQUIRE_FALSE(report.notes.empty());
    CHECK(report.notes[0].line > 0);
    return report.notes[0].source_line + '\n' + report.notes[0].advice;
  };
  CHECK(contains(first_note({"Result cg(", "return monitor.result();", ""}, false),
                 "without a return"));
  CHECK(contains(first_note({"rho = rho_new;", "rho = rho_new；"}, false), "full-width semicolon"));
  CHECK(contains(first_note({"x += alpha * p;", "auto step = alpha * p;\nx += step;"}, false),
                 "x += step;\nA formula"));
  CHECK(contains(first_note({"rho = rho_new;", "rho = abs(rho_new);"}, true), "std::abs"));
}

TEST_CASE("the advice fits what the line tries to do" * slow()) {
  const Exercise exercise = find_exercise(paths(), "cg-ssor");
  const Toolchain toolchain(paths());
  const auto advice = [&](const std::string& lines) {
    const std::string source =
        "#include <cmath>\n#include \"cg_ssor.hpp\"\nusing namespace krylab;\n"
        "void f(CRSMatrix& F, const CRSMatrix& A, Preconditioner& M, Vector& r, "
        "Vector& z, double a) {\n" +
        lines + "}\n";
    const StudentBuild built(toolchain, exercise, source, {}, BuildProfile::checked, Sandbox());
    Strings all;
    for (const CompilerNote& note : built.notes()) all.push_back(note.advice);
    return all;
  };
  const Strings errors =
      advice("F(0, 1) -= a;\nz = M.apply(r);\na = A[0][0];\nz = M.apply(r, z);\n");
  REQUIRE(errors.size() == 4);
  CHECK(contains(errors[0], "F.at(i, j)"));
  CHECK(contains(errors[1], "M.apply(r, z)"));
  CHECK(contains(errors[2], "A(i, j)"));
  CHECK(contains(errors[3], "apply returns nothing"));
  const Strings warnings =
      advice("std::size_t i = std::floor(std::abs(a));\nr[i] = 0;\n{ double a = 1; r[0] = a; }\n");
  REQUIRE(warnings.size() == 2);
  CHECK(contains(warnings[0], "static_cast<std::size_t>"));
  CHECK(contains(warnings[1], "second variable of that name"));
}

TEST_CASE("a missing symbol is named without expanding it") {
  CHECK(readable_symbol("_ZNK6krylab9CRSMatrix8cg_solveERNS_6VectorE") == "CRSMatrix::cg_solve");
  CHECK(readable_symbol("_Z6helperv") == "helper");
  CHECK(readable_symbol("plain_name") == "plain_name");
  CHECK(readable_symbol("_Z99999999999999999999999x") == "x");
}
