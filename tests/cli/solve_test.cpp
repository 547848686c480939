#include <set>

#include "common/files.hpp"
#include "common/matrix_market.hpp"
#include "common/problems.hpp"
#include "common/text.hpp"
#include "tests/cli/desk.hpp"

using namespace krylab;
using namespace krylab::testing;
using nlohmann::json;

TEST_CASE_FIXTURE(Desk, "solve reports the published counts") {
  const json result = solve("--problem disc:50 --solver cg");
  CHECK(result["status"] == "converged");
  CHECK(result["iterations"] == 78);
  CHECK(result["unknowns"] == 1876);
  CHECK(result["nonzeros"] == 9188);
  CHECK(result["relative_residual"] < 1e-8);
  CHECK(result["setup_seconds"] >= 0);
  CHECK(result["solve_seconds"] > 0);
  CHECK(solve("--problem aquifer:50x48 --solver gcr")["iterations"] == 328);
  CHECK(contains(run("solve --problem disc:50 --solver cg --precond ssor").out,
                 "converged after 29 iterations"));
}

TEST_CASE_FIXTURE(Desk, "exported files solve like the problem and the solution is a start") {
  REQUIRE(run("export --problem aquifer:50x48 --matrix A.mtx.gz --rhs b.mtx").status == 0);
  const std::string flags = "--matrix A.mtx.gz --rhs b.mtx --solver cg --precond ssor ";
  CHECK(solve(flags + "--output x.mtx")["iterations"] == 66);
  CHECK(max_norm(read_vector(scratch / "x.mtx")) == doctest::Approx(385.8076016).epsilon(1e-6));
  CHECK(solve(flags + "--start x.mtx")["iterations"] == 0);
  solve("--matrix A.mtx.gz --solver banded-lu --output ones.mtx");
  CHECK(max_norm(read_vector(scratch / "ones.mtx") - Vector(2400, 1)) < 1e-9);
  REQUIRE(run("export --site plume.toml --grid 20x19 --stage flow --rhs f.mtx").status == 0);
  CHECK(read_vector(scratch / "f.mtx") == make_problem("plume-flow:20x19").b);
}

TEST_CASE_FIXTURE(Desk, "a site is solved stage by stage with its balances") {
  const std::string flags = "--site plume.toml --grid 40x38 --solver cg --precond ic0";
  const json both = solve(flags + " --output c.mtx");
  CHECK(both["method"] == "bicgstab + ilu0");
  CHECK(both["stages"][0]["method"] == "cg + ic0");
  CHECK(max_norm(read_vector(scratch / "c.mtx")) == doctest::Approx(1.355448826).epsilon(1e-5));
  CHECK(both["balance"]["outflow"]["north"] == doctest::Approx(21.43038161).epsilon(1e-5));
  CHECK(both["stages"][0]["balance"]["withdrawn"] > 1100);
  const Output plain = run("solve " + flags);
  CHECK(contains(plain.err, "transport uses bicgstab + ilu0"));
  CHECK(contains(plain.out, "decayed or pumped"));
  CHECK(solve(flags + " --stage flow")["system"] == "plume-flow:40x38");
  CHECK(solve(flags + " --max-iterations 2", 1)["system"] == "plume-flow:40x38");
}

TEST_CASE_FIXTURE(Desk, "a failed solve gives status 1 and valid JSON") {
  CHECK(solve("--problem disc:20 --solver jacobi --max-iterations 3", 1)["status"] ==
        "max_iterations");
  const std::string odd_name = "a\"\\\t\xFF.mtx";
  write_matrix(scratch / odd_name, CRSMatrix::from_dense({{1e300, 0}, {0, 1}}));
  write_vector(scratch / "x.mtx", {1e300, 0});
  const json overflow = solve("--solver gcr --start x.mtx --matrix " + odd_name, 1);
  CHECK(overflow["status"] == "diverged");
  CHECK(overflow["relative_residual"].is_null());
}

TEST_CASE_FIXTURE(Desk, "bad input to solve and export gives status 2 and its cause") {
  write_matrix(scratch / "Z.mtx", CRSMatrix::from_dense({{1, 1}, {1, 0}}));
  write_vector(scratch / "b.mtx", {1, 2, 3});
  const std::string before = read_file(scratch / "Z.mtx");
  const std::string disc = "solve --problem disc:9 --solver ";
  const std::string cg = "solve --solver cg ";
  const std::vector<std::pair<std::string, std::string>> cases{
      {disc + "gc", "unknown solver 'gc'"},
      {disc + "cg --precond sor", "symmetric preconditioner"},
      {disc + "sor --omega 2", "0 < omega < 2"},
      {disc + "cg --tol 1,5", "--tol"},
      {disc + "cg --start tow-grid", "unknown start"},
      {disc + "cg --start absent.mtx", "absent.mtx: cannot read"},
      {disc + "cg --start b.mtx", "b.mtx:2: the vector has 3 entries"},
      {disc + "cg --rhs b.mtx", "--rhs goes with --matrix"},
      {disc + "cg --grid 5x5", "--grid goes with --site"},
      {disc + "cg --matrix Z.mtx", "only one of"},
      {disc + "cg --output Z.mtx/x.mtx", "cannot write"},
      {"solve --solver cg", "no system is named"},
      {cg + "--problem aquifer:4x3", "singular"},
      {cg + "--problem aquifr:40x30", "Did you mean 'aquifer'"},
      {cg + "--problem poisson:100000x100000", "past the limit"},
      {cg + "--problem plume:20x19", "needs a symmetric matrix"},
      {cg + "--matrix Z.mtx --precond ssor", "row 2: the diagonal entry is zero"},
      {cg + "--matrix b.mtx", "must be square"},
      {cg + "--matrix Z.mtx --output ./Z.mtx", "overwritten"},
      {cg + "--site aquifer.toml --grid 50", "--grid"},
      {cg + "--site aquifer.toml --stage transport", "no [contaminant]"},
      {cg + "--site Z.mtx", "Z.mtx:1: this is not valid TOML"},
      {"export --problem disc:9", "name the files"},
      {"export --matrix Z.mtx", "either --problem or --site"},
      {"export --problem disc:9 --matrix Z.mtx --rhs Z.mtx", "overwritten"}};
  for (const auto& [line, message] : cases) {
    const Output output = run(line);
    CHECK(output.status == 2);
    CHECK(contains(output.err, message));
    CHECK(output.out.empty());
  }
  CHECK(read_file(scratch / "Z.mtx") == before);
}

TEST_CASE_FIXTURE(
    Desk, "a site is solved by upwinding and the three-point closure and its budget closes") {
  const std::string site = "--site plume.toml --grid 20x19 --solver banded-lu ";
  std::set<double> outflows;
  for (const char* rules : {"--scheme central", "--scheme upwind", "--closure second-order",
                            "--scheme upwind --closure second-order"}) {
    const json result = solve(site + rules);
    for (const json& stage : result["stages"])
      CHECK(std::abs(stage["balance"]["imbalance"].get<double>()) < 1e-8);
    const double north = result["balance"]["outflow"]["north"];
    outflows.insert(north);
    CHECK(solve(text("--problem plume:20x19 --solver banded-lu ",
                     rules))["balance"]["outflow"]["north"] == doctest::Approx(north));
  }
  CHECK(outflows.size() == 4);
  CHECK(solve(site + "--scheme upwind")["balance"]["outflow"]["north"] ==
        doctest::Approx(25.21454));
  REQUIRE(run("export --problem aquifer:20x19 --closure second-order --matrix A.mtx").status == 0);
  CHECK_FALSE(read_matrix(scratch / "A.mtx").is_symmetric());
  CHECK(contains(run("solve --matrix A.mtx --solver gcr --scheme upwind").err, "do not apply"));
  CHECK(contains(run("solve " + site + "--scheme upwnd").err, "Did you mean 'upwind'"));
}
