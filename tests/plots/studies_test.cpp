#include "plots/studies/studies.hpp"
#include "common/files.hpp"
#include "common/text.hpp"
#include "plots/gnuplot/script.hpp"
#include "plots/timing/describe_machine.hpp"
#include "tests/support/harness.hpp"

namespace krylab::testing {
namespace {

using studies::Size;

StudyReport report_of(StudyReport (*study)(const studies::Setting&), Size size) {
  return study({{reference(), 1, 1000}, size});
}

/// A handout as it is given out: every name is known, and nothing is written yet.
MethodRegistry skeletons() {
  MethodRegistry registry = reference();
  const auto unwritten = [](auto result) {
    return [](const auto&...) -> decltype(result) { throw NotImplemented("this part"); };
  };
  for (auto& entry : registry.solvers) entry.second.solve = unwritten(Result());
  for (auto& entry : registry.starts) entry.second = unwritten(Vector());
  for (auto& entry : registry.preconditioners) entry.second.make = unwritten(nullptr);
  registry.balance = unwritten(Balance());
  registry.stencils["upwind"] = [](const Equation&, std::size_t, std::size_t) -> Stencil {
    throw NotImplemented("upwinding");
  };
  return registry;
}

TEST_CASE("every study runs and its page links only to files that exist" * slow()) {
  const ScratchFolder folder;
  const Output run = run_krylab({"study", "all", "--quick", "--out", folder.path()});
  REQUIRE_MESSAGE(run.status == 0, run.err);
  CHECK(studies::all_studies().size() == 12);
  for (const studies::Study& study : studies::all_studies()) {
    CHECK(contains(run.err, study.name + ": "));
    CHECK(contains(read_file(folder / "index.html"), study.name + "/index.html"));
    const std::string page = read_file(folder / study.name / "index.html");
    CHECK(contains(page, describe_machine().substr(0, 10)));
    CHECK(contains(page, "krylab study " + study.name + " --quick"));
    for (const char* flaw : {" nan", ">nan", "not implemented", "wrong answer", "failed"})
      CHECK(!contains(page, flaw));
    const std::vector<std::string> pieces = split(page, '"');
    std::size_t links = 0;
    for (std::size_t k = 1; k < pieces.size(); ++k) {
      if (!pieces[k - 1].ends_with("href=")) continue;
      ++links;
      CHECK_MESSAGE(fs::exists(folder / study.name / pieces[k]), pieces[k]);
    }
    CHECK(links > 10);
  }
}

TEST_CASE("every study survives solvers that are absent or unwritten") {
  for (const MethodRegistry& registry : {MethodRegistry(), skeletons()}) {
    for (const studies::Study& study : studies::all_studies()) {
      INFO(study.name);
      const StudyReport report = study.run({{registry, 1, 1000}, Size::quick});
      CHECK(contains(join(report.results, " "), "not implemented"));
      CHECK(!contains(join(report.results, " "), " nan"));
      CHECK(!report.pictures.empty());
      for (const auto& picture : report.pictures) CHECK_NOTHROW(script::files_of(picture.figure));
    }
  }
}

TEST_CASE("the catalyst study finds the known counts") {
  const StudyReport report = report_of(studies::catalyst, Size::usual);
  CHECK(contains(
      report.results[0],
      "78 iterations; with jacobi, 78; with ic0, 38; with ssor, 29; with milu, 29; with rilu, 25"));
  CHECK(contains(report.results[2], "0.2563"));
}

TEST_CASE("the Ritz values reach the ends of the known spectrum and the bound holds") {
  const StudyReport report = report_of(studies::spectrum, Size::usual);
  const auto& plain = report.tables.at(0).rows.at(0);
  CHECK(plain[2].number == doctest::Approx(0.009385542384).epsilon(1e-6).scale(0));
  CHECK(plain[3].number <= 7.990614458);
  CHECK(plain[3].number > 7.9);
  // With SSOR, M − A is positive semidefinite.
  CHECK(report.tables[0].rows.at(2)[3].number <= 1 + 1e-6);
  const std::vector<Series>& lines = report.pictures.at(1).figure.series;
  REQUIRE(lines.size() == 9);
  for (std::size_t k = 0; k < 8; k += 2) {
    for (std::size_t step = 0; step < lines[k].y.size(); ++step)
      CHECK(lines[k].y[step] <= lines[k + 1].y[step]);
  }
}

TEST_CASE("the accuracy study finds the known errors") {
  std::map<std::string, double> errors;
  const StudyReport report = report_of(studies::accuracy, Size::quick);
  for (const auto& row : report.tables.at(0).rows) errors[row[0].words] = row[3].number;
  CHECK(errors["Dirichlet"] / 1.4115e-5 == doctest::Approx(1).epsilon(1e-4));
  CHECK(errors["Robin, two points"] / 4.2762e-3 == doctest::Approx(1).epsilon(1e-4));
  CHECK(errors["Robin, three points"] / 7.7343e-5 == doctest::Approx(1).epsilon(1e-4));
}

TEST_CASE("the grading study finds the pumps and the openings and gains tenfold there") {
  const StudyReport report = report_of(studies::grading, Size::quick);
  for (const char* place : {"(2400, 1800)", "(1550, 600)", "(0, 1900)", "(3000, 400)"})
    CHECK(contains(report.results.back(), place));
  const std::vector<Series>& errors = report.pictures.at(0).figure.series;
  CHECK(errors.at(1).y.at(0) < errors.at(0).y.at(0) / 10);
}

TEST_CASE("a family of GCR has the colour of its members") {
  const StudyReport report = report_of(studies::gcr, Size::quick);
  const std::string commands = script::files_of(report.pictures.at(0).figure).commands;
  for (const char* member :
       {"gcr(restart 10) + rilu", "gcr(truncate 10) + rilu", "gcr(nest 10) + rilu"}) {
    const LineStyle style = line_styles_for({member}).at(0);
    CHECK(contains(commands, text("'", style.colour, "' lw 2.5 dt ", style.dash)));
  }
}

TEST_CASE("three-minutes stops before memory runs out") {
  const StudyReport report = studies::three_minutes({{reference(), 1, 1000}, Size::quick, 1e6});
  CHECK(contains(report.results[0], "CG-SSOR solves 1764 cells (42 × 42)"));
  CHECK(contains(report.results[1], "multigrid solves 1764 cells (42 × 42)"));
  for (const int k : {0, 1}) CHECK(contains(report.results[k], "might not fit in memory"));
  for (const Trial& trial : report.trials) CHECK(trial.unknowns <= 1764);
}

TEST_CASE("a study needs no folder to be named") {
  const ScratchFolder folder;
  CHECK(run_krylab({"study", "fields", "--quick"}, folder.path()).status == 0);
  CHECK(fs::exists(folder / "out/study-fields/index.html"));
}

TEST_CASE("study lists itself and refuses bad input") {
  const ScratchFolder folder;
  CHECK(contains(run_krylab({"study"}).out, "three-minutes"));
  write_file(folder / "file", "");
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"study", "omgea", "--out", "x"}, "Did you mean 'omega'"},
      {{"study", "omega", "--out", ""}, "--out"},
      {{"study", "omega", "--out", "file"}, "file"},
      {{"study", "omega", "--out", "x", "--budget", "0"}, "--budget"},
      {{"study", "omega", "--out", "x", "--full", "--quick"}, "not both"},
      {{"compare", "--method", "cg"}, "no system"},
      {{"compare", "--problem", "disc:10", "--method", "cg+sssor"}, "Did you mean 'ssor'"},
      {{"compare", "--problem", "disc:10", "--matrix", "absent.mtx"}, "absent.mtx"}};
  for (const auto& bad : cases) {
    const Output run = run_krylab(bad.first, folder.path());
    CHECK(run.status == 2);
    CHECK(run.out == "");
    CHECK(contains(run.err, bad.second));
  }
}

TEST_CASE("compare takes problems and files together and marks what is refused") {
  const ScratchFolder folder;
  const std::string file = "=<b>`x`_.mtx";
  write_file(folder / file,
             "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 2\n1 2 1\n2 2 3\n");
  const Output run =
      run_krylab({"compare", "--problem", "disc:10", "disc:50", "--matrix", file, "--method",
                  "cg,cg+ssor", "gcr + ilu0", "banded-lu", "--repetitions", "2", "--out", "out"},
                 folder.path());
  CHECK(run.status == 0);
  CHECK(contains(run.out, "refused: cg needs a symmetric matrix"));
  const std::string csv = read_file(folder / "out/trials.csv");
  CHECK(split(trim(csv), '\n').size() == 1 + 3 * 4);
  CHECK(contains(csv, "disc:50,1876,cg,verified,78,78,"));
  CHECK(contains(csv, "disc:50,1876,cg + ssor,verified,29,29,"));
  CHECK(contains(csv, "'" + file + ",2,cg,refused,,,"));
  CHECK(contains(read_file(folder / "out/index.html"), "=&lt;b&gt;`x`_.mtx"));
  CHECK(contains(read_file(folder / "out/system-3-time.svg"), "refused"));
  CHECK(contains(read_file(folder / "out/growth-1-iterations.svg"), "slope"));

  const Output hopeless = run_krylab(
      {"compare", "--problem", "disc:50", "--method", "jacobi", "--max-iterations", "5"});
  CHECK(hopeless.status == 1);
  CHECK(contains(hopeless.out, "not converged"));
}

}  // namespace
}  // namespace krylab::testing
